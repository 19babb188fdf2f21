import { holds } from '../../../core/conditions/evaluate';
import { canonical } from '../../../core/conditions/canonical';
import { translate } from '../../../core/text/messages';
import { fieldText } from '../../../core/validation/fieldText';
import { isAliasIn } from '../../../core/text/timeZones';
import type { Data } from '../../../core/model/conditions';
import { isBlank, listOf, valueType } from '../../../core/model/fields';
import type { ListedValue } from '../../../core/model/models';
import { itemsAt, fieldKey } from '../../../core/model/components';
import type { Violation, Judge, GuardContext } from '../../guard/GuardContext';
import { isComparable } from '../../guard/oldData';
import { mayQuoteField } from '../../guard/writerRights';
import { sourceItems } from './sourceItems';

interface Unlisted extends Violation {
  key: string;
}

async function unlisted(
  context: GuardContext,
  entry: Data,
  sources: Map<string, Promise<ListedValue[]>>,
) {
  const { plugin, modelUses, evalContext, language } = context;
  const found: Unlisted[] = [];
  for (const { componentPath, model } of modelUses) {
    for (const field of Object.values(model.fields)) {
      const { values } = field;
      if (!values || values.allowOther) continue;
      const spelled = (value: unknown) =>
        field.type === 'json'
          ? JSON.stringify(value)
          : canonical(value, valueType(field) ?? 'text');
      for (const { data, path } of itemsAt(entry, componentPath).filter(
        ({ data }) => !isBlank(data[field.name]),
      )) {
        const { source } = values;
        if (source && !sources.has(source))
          sources.set(source, sourceItems(plugin, source, language));
        const items = (await sources.get(source ?? '')) ?? values.items;
        for (const value of listOf(data[field.name])) {
          if (
            items.some(
              (item) =>
                spelled(item.value) === spelled(value) && holds(item.when, data, evalContext),
            )
          )
            continue;
          if (isAliasIn(source, value)) continue;
          const message = mayQuoteField(context, componentPath, field.name)
            ? translate('values.unlisted', language, {
                value:
                  typeof value === 'object'
                    ? JSON.stringify(value)
                    : fieldText(field, value, { language, timeZone: evalContext.timeZone }, items),
              })
            : translate('rule.assert', language);
          found.push({
            path: [...path, field.name],
            message,
            key: `${fieldKey(componentPath, field.name)}=${spelled(value)}`,
          });
        }
      }
    }
  }
  return found;
}

/** Refuses a value that is not listed, unless the entry already had it, unlisted, before the write. */
export const valueViolations: Judge = async (context, row) => {
  const sources = new Map<string, Promise<ListedValue[]>>();
  const now = await unlisted(context, row.entry, sources);
  const before = now.length && row.baseline ? await unlisted(context, row.baseline, sources) : [];
  return now.flatMap(({ key, path, message }) => {
    const comparable = isComparable(context, row, [path[0]]);
    const excuse = comparable ? before.findIndex((old) => old.key === key) : -1;
    // Each old violation is matched only once, so a second item with the same value is refused.
    if (excuse >= 0) before.splice(excuse, 1);
    return excuse >= 0 ? [] : { path, message };
  });
};
