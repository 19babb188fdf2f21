import { holds } from '../../core/conditions/evaluate';
import { canonical } from '../../core/conditions/values';
import { say } from '../../core/messages';
import type { Data } from '../../core/model/conditions';
import { isBlank, listOf, valueType } from '../../core/model/fields';
import type { ListedValue } from '../../core/model/models';
import { itemsAt, siteKey } from '../../core/model/sites';
import type { Fault, Judge, Judging } from '../guard/Judging';
import { sourceItems } from './sourceItems';

interface Unlisted extends Fault {
  key: string;
}

async function unlisted(
  { plugin, sites, moment, language }: Judging,
  entry: Data,
  sources: Map<string, Promise<ListedValue[]>>,
) {
  const found: Unlisted[] = [];
  for (const { site, model } of sites) {
    for (const field of Object.values(model.fields)) {
      const { values } = field;
      if (!values || values.allowOther) continue;
      const spelled = (value: unknown) =>
        field.type === 'json'
          ? JSON.stringify(value)
          : canonical(value, valueType(field) ?? 'text');
      for (const { data, path } of itemsAt(entry, site).filter(
        ({ data }) => !isBlank(data[field.name]),
      )) {
        const { source } = values;
        if (source && !sources.has(source))
          sources.set(source, sourceItems(plugin, source, language));
        const items = (await sources.get(source ?? '')) ?? values.items;
        for (const value of listOf(data[field.name])) {
          if (
            items.some(
              (item) => spelled(item.value) === spelled(value) && holds(item.when, data, moment),
            )
          )
            continue;
          const message = say('values.unlisted', language, {
            value: typeof value === 'object' ? JSON.stringify(value) : String(value),
          });
          found.push({
            path: [...path, field.name],
            message,
            key: `${siteKey(site, field.name)}=${spelled(value)}`,
          });
        }
      }
    }
  }
  return found;
}

/** Refuses a value that is not listed, unless the entry already had it, unlisted, before the write. */
export const valueFaults: Judge = async (judging, { entry, baseline }) => {
  const sources = new Map<string, Promise<ListedValue[]>>();
  const now = await unlisted(judging, entry, sources);
  const before = now.length && baseline ? await unlisted(judging, baseline, sources) : [];
  return now.filter((fault) => !before.some(({ key }) => key === fault.key));
};
