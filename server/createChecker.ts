import type { Data } from '../core/model/conditions';
import { load, narrowed } from './sql/load';
import { judge, snapshot } from './guard/judge';
import { type Fault, type Judging, planFor, startJudging } from './guard/Judging';
import type { Plugin } from './Plugin';
import { numeral, sql } from './sql/Sql';

const BATCH = 200;

export interface Breach extends Fault {
  uid: string;
  ref: string;
  locale?: string;
}

export interface Progress {
  uid: string;
  done: number;
  total: number;
}

/** Judges stored entries as the guard would judge them if they were new, one batch at a time. */
async function* breaches(
  plugin: Plugin,
  onProgress: (progress: Progress) => void,
): AsyncGenerator<Breach> {
  const { models } = plugin;
  for (const model of Object.values(models)) {
    if (model.kind === 'component' || !Object.keys(planFor(models, model).reads).length) continue;
    const { uid } = model;
    const reader = plugin.reader({ moment: plugin.moment(undefined) });
    const all = reader.open(model);
    const id = reader.column(all.scope, 'id');
    const editable = narrowed(all, ...reader.editable(all.scope));
    const total = Number(
      (await reader.run(reader.select(sql`count(*) as total`, editable)))[0]?.total,
    );
    for (let [done, after] = [0, 0]; ;) {
      onProgress({ uid, done, total });
      const next = sql` order by ${id} limit ${numeral(BATCH)}`;
      const ids = (
        await reader.run(
          reader.select(sql`${id} as id`, editable, [sql`${id} > ${numeral(after)}`], next),
        )
      ).map((row) => Number(row.id));
      if (!ids.length) break;
      const batch = startJudging(plugin, model);
      const entries = await snapshot(batch, (scope) => [batch.reader.hasId(scope, ids)]);
      const live = await publishedOf(batch, entries);
      for (const entry of entries) {
        const locale = entry.locale as string | undefined;
        const ref = String(entry[plugin.host.refField]);
        const faults = await judge(startJudging(plugin, model), {
          entry,
          written: true,
          created: false,
          published: live.has(`${ref}/${locale}`),
        });
        for (const fault of faults) yield { uid, ref, locale, ...fault };
      }
      [done, after] = [done + ids.length, ids.at(-1) ?? 0];
    }
  }
}

/** Which of these entries have a published version. */
async function publishedOf({ reader, model }: Judging, entries: Data[]) {
  const { refField } = reader.host;
  if (!model.drafts) return new Set<string>();
  const source = reader.open(model);
  const tests = [
    reader.hasRef(
      source.scope,
      entries.map((entry) => entry[refField]),
    ),
    sql`${reader.column(source.scope, 'publishedAt')} is not null`,
  ];
  const rows = await load(
    reader,
    narrowed(source, ...tests),
    model.localized ? { locale: {} } : {},
  );
  return new Set(rows.map((row) => `${row[refField]}/${row.locale}`));
}

export const createChecker = (plugin: Plugin) => ({
  problems: () => plugin.resolved.problems,
  breaches: (onProgress: (progress: Progress) => void) => breaches(plugin, onProgress),
});

export type Checker = ReturnType<typeof createChecker>;
