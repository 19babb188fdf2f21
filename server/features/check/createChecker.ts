import type { Data } from '../../../core/model/conditions';
import { load, narrowed } from '../../query/load';
import { judge } from '../../guard/judge';
import { planFor } from '../../guard/plan';
import { readRows } from '../../guard/readRows';
import { versionFields } from '../../guard/rowKeys';
import {
  type Violation,
  type GuardContext,
  type GuardSetup,
  guardContext,
} from '../../guard/GuardContext';
import { numeral, sql } from '../../sql/Sql';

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
  setup: GuardSetup,
  onProgress: (progress: Progress) => void,
): AsyncGenerator<StoredViolation> {
  const { plugin } = setup;
  for (const model of Object.values(plugin.models)) {
    if (model.kind === 'component' || !planFor(setup, model.uid).judged) continue;
    const { uid } = model;
    const query = plugin.query({ evalContext: plugin.evalContext(undefined) });
    const all = query.open(model);
    const id = query.column(all.scope, 'id');
    const editable = narrowed(all, ...query.editable(all.scope));
    const total = await query.count(editable);
    let done = 0;
    let after = 0;
    for (;;) {
      onProgress({ uid, done, total });
      const ids = await query.ids(editable, {
        where: [sql`${id} > ${numeral(after)}`],
        orderBy: [id],
        limit: BATCH,
      });
      if (!ids.length) break;
      const batch = guardContext(setup, uid);
      const entries = await readRows(batch, ids);
      const live = await publishedOf(batch, entries);
      for (const entry of entries) {
        const locale = entry.locale as string | undefined;
        const ref = String(entry[plugin.host.refField]);
        const violations = await judge(guardContext(setup, uid), {
          entry,
          direct: true,
          created: false,
          published: live.has(`${ref}/${locale}`),
        });
        const version = live.get(`${ref}/${locale}`);
        violations.push(...outdatedIn(batch, entry, version));
        for (const violation of violations) yield { uid, ref, locale, ...violation };
      }
      done += ids.length;
      after = ids.at(-1) ?? 0;
    }
  }
}

/** What is out of date in an entry, and in its published version where that is a row of its own. */
function outdatedIn(context: GuardContext, entry: Data, published: Data | undefined): Violation[] {
  const find = (row: Data) => context.parts.flatMap((part) => part.outdated?.(context, row) ?? []);
  const inPublished = published && published.id !== entry.id ? find(published) : [];
  return [
    ...find(entry),
    ...inPublished.map(({ path, message }) => ({
      path,
      message: `In the published version: ${message}`,
    })),
  ];
}

/** The published versions of these entries, by ref and locale. */
async function publishedOf({ query, model, reads }: GuardContext, entries: Data[]) {
  const { refField } = query.host;
  if (!model.drafts) return new Map<string, Data>();
  const from = query.open(model);
  const where = [
    query.hasRef(
      from.scope,
      entries.map((entry) => entry[refField]),
    ),
    sql`${query.column(from.scope, 'publishedAt')} is not null`,
  ];
  const rows = await load(query, narrowed(from, ...where), { ...reads, ...versionFields(model) });
  return new Map(rows.map((row) => [`${row[refField]}/${row.locale}`, row]));
}

export const createChecker = (setup: GuardSetup) => ({
  problems: () => setup.plugin.resolved.problems,
  notes: () => setup.plugin.resolved.notes,
  storedViolations: (onProgress: (progress: Progress) => void) =>
    storedViolations(setup, onProgress),
});

export type Checker = ReturnType<typeof createChecker>;
