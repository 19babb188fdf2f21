import { translate } from '../../core/text/messages';
import type { Data } from '../../core/model/conditions';
import { guardContext, type Violation } from './GuardContext';
import { judge } from './judge';
import { labelledMessage } from './labelledMessage';
import type { LinkChanges, RelinkedRow } from './linkChanges';
import { labelsForWriter } from './messageLabels';
import { readRows } from './readRows';
import { latestQuery } from './survey';
import type { WriteLog } from './WriteLog';

const BATCH = 500;

/** The row as it was: the write changed only its links. Those of a to-many relation are not in it. */
function baselineOf(entry: Data, { changes }: RelinkedRow): Data {
  const undone = [...changes]
    .filter(([field]) => field in entry)
    .map(([field, { removed }]) => [field, removed[0] ?? null]);
  return { ...entry, ...Object.fromEntries(undone) };
}

/** What a write breaks in other entries: those that it links or unlinks, and those that it takes a link from. */
export async function* linkedViolations(
  log: WriteLog,
  links: LinkChanges,
): AsyncGenerator<Violation> {
  const { plugin, language, limit, model: written } = log.context;
  const writtenIds = new Set([...log.stored, ...log.written]);
  const others = links.all().filter(({ uid, id }) => uid !== written.uid || !writtenIds.has(id));
  for (const uid of new Set(others.map((row) => row.uid))) {
    const context = guardContext(log.context, uid, latestQuery(log).options, limit);
    const { model } = context;
    const ids = others.filter((row) => row.uid === uid).map(({ id }) => id);
    for (let start = 0; start < ids.length; start += BATCH) {
      for (const entry of await readRows(context, ids.slice(start, start + BATCH))) {
        const relinked = links.of(uid, entry);
        if (!relinked) continue;
        const published = Boolean(entry.publishedAt);
        const found = await judge(context, {
          entry,
          baseline: baselineOf(entry, relinked),
          linkChanges: relinked.changes,
          direct: false,
          created: false,
          published,
          lacksDraftLinks: plugin.host.versioned && published,
        });
        const [name = ''] = found.length ? await labelsForWriter(context, model, [entry]) : [];
        const placed = (message: string) =>
          translate('guard.otherEntry', language, { type: model.name, entry: name, message });
        for (const violation of found) {
          yield {
            path: [relinked.through],
            message: placed(violation.message),
            labelled: placed(await labelledMessage(context, entry, violation)),
          };
        }
      }
    }
  }
}
