import type { Data } from '../core/model/conditions';
import { load, narrowed } from './sql/load';
import { judge } from './guard/judge';
import { planFor } from './guard/plan';
import { readRows } from './guard/rows';
import { type Violation, type GuardContext, guardContext } from './guard/GuardContext';
import type { Plugin } from './Plugin';
import { numeral, sql } from './sql/Sql';

const BATCH = 200;

export interface StoredViolation extends Violation {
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
async function* storedViolations(
  plugin: Plugin,
  onProgress: (progress: Progress) => void,
): AsyncGenerator<StoredViolation> {
  const { models } = plugin;
  for (const model of Object.values(models)) {
    if (model.kind === 'component' || !planFor(models, model.uid).judged) continue;
    const { uid } = model;
    const reader = plugin.reader({ evalContext: plugin.evalContext(undefined) });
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
      const batch = guardContext(plugin, uid);
      const entries = await readRows(batch, ids);
      const live = await publishedOf(batch, entries);
      for (const entry of entries) {
        const locale = entry.locale as string | undefined;
        const ref = String(entry[plugin.host.refField]);
        const faults = await judge(guardContext(plugin, uid), {
          entry,
          direct: true,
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
async function publishedOf({ reader, model }: GuardContext, entries: Data[]) {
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
  notes: () => plugin.resolved.notes,
  storedViolations: (onProgress: (progress: Progress) => void) =>
    storedViolations(plugin, onProgress),
});

export type Checker = ReturnType<typeof createChecker>;
