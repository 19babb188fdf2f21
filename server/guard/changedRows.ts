import { isDeepStrictEqual } from 'node:util';
import type { Data } from '../../core/model/conditions';
import { entriesOf, isData, getOwn } from '../../core/model/fields';
import type { Model, Models } from '../../core/model/models';
import type { JudgedRow } from './GuardContext';
import type { LinkChanges } from './linkChanges';
import { readsUser } from './plan';
import { entryKey, rowKey } from './rowKeys';
import type { WriteLog } from './WriteLog';

/**
 * A version that was just published, with its draft's ids and links. Strapi leaves out the links to
 * unpublished entries and adds them when those are published, so they count as part of it.
 */
function withDraftLinks(
  models: Models,
  model: Model | undefined,
  published: Data,
  draft: Data,
): Data {
  const entries = Object.entries(published).map(([name, value]) => {
    const field = model && getOwn(model.fields, name);
    if (name === 'id') return [name, draft.id];
    if (field?.type === 'relation') {
      const drafted = new Set(entriesOf(draft[name]).map(entryKey));
      return [
        name,
        entriesOf(value).every((link) => drafted.has(entryKey(link))) ? draft[name] : value,
      ];
    }
    if (field?.type !== 'component' && field?.type !== 'dynamiczone') return [name, value];
    const drafts = entriesOf(draft[name]);
    const items = entriesOf(value).map((item, index) => {
      const [component, itsDraft] = [
        getOwn(models, String(item.__component ?? field.target)),
        drafts[index],
      ];
      const same = itsDraft && itsDraft.__component === item.__component;
      return same ? withDraftLinks(models, component, item, itsDraft) : item;
    });
    return [name, field.many ? items : (items[0] ?? null)];
  });
  return Object.fromEntries(entries) as Data;
}

/** The rows of the written entries that changed, each with what it is compared to. */
export function changedRows(
  log: WriteLog,
  after: Data[],
  links: LinkChanges,
  isDirect: (row: Data) => boolean,
) {
  const { model, query } = log.context;
  const { versioned } = query.host;
  const created = new Set(log.created);
  const before = new Map(
    log.before.flatMap((row) => [
      [row.id, row],
      [rowKey(row), row],
    ]),
  );
  const storedEntries = new Set(log.before.map(entryKey));
  const drafts = new Map(
    after.filter((row) => !row.publishedAt).map((row) => [entryKey(row), row]),
  );
  const dependsOnWriter = readsUser(log.context);

  return after.flatMap((stored): JudgedRow[] => {
    const published = Boolean(stored.publishedAt);
    const isNewRow = created.has(Number(stored.id));
    const direct = isDirect(stored);
    // Discarding a draft only brings back what is already published.
    const restored = log.write.action === 'discardDraft' && isNewRow;
    const old = before.get(stored.id) ?? before.get(rowKey(stored));
    const linkChanges = links.of(model.uid, stored)?.changes;
    if (!linkChanges && !(dependsOnWriter && direct) && isDeepStrictEqual(stored, old)) return [];

    const draft = versioned && published && isNewRow ? drafts.get(entryKey(stored)) : undefined;
    const isNewEntry = !old && !storedEntries.has(entryKey(stored));
    const otherLocale =
      isNewEntry && isNewRow && !published
        ? log.before.find((row) => !versioned || !row.publishedAt)
        : undefined;
    // Publishing is compared with what is public, so a draft's old violation does not get out.
    const baseline = published && !old?.publishedAt ? undefined : (old ?? otherLocale);
    return [
      {
        entry: draft ? withDraftLinks(query.models, model, stored, draft) : stored,
        baseline,
        sharedOnly: isData(otherLocale),
        restored,
        linkChanges,
        direct,
        created: isNewEntry,
        published,
        lacksDraftLinks: versioned && published && !draft,
      },
    ];
  });
}
