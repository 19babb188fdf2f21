import type { Data } from '../../core/model/conditions';
import type { Write } from '../host/Host';
import type { Attempt } from '../host/transactions/Attempt';
import type { GuardContext } from './GuardContext';
import { isPlainId, readLinkInput } from './linkInput';
import { LinkWatch } from './LinkWatch';
import { asLocks, type NeededLocks, type RowLock } from './locks';
import type { WatchedRelation } from './plan';
import { idsMatching, readMatching } from './readRows';

/** One write, and where it runs. */
export interface GuardedWrite {
  context: GuardContext;
  attempt: Attempt;
  write: Write<unknown>;
  relations: WatchedRelation[];
}

/** What a write is going to reach, as far as its data and the stored rows tell. */
export interface Survey extends NeededLocks {
  /** The stored rows of the written entries, in all their versions and locales. */
  before: Data[];
  watches: LinkWatch[];
}

export const idsOf = (rows: Data[]) => [...new Set(rows.map(({ id }) => Number(id)))];

/** Sees what other writers committed while this one waited, also in a caller's transaction. */
export const latestQuery = ({ context, attempt }: GuardedWrite) =>
  context.query.with({ latest: attempt.transaction.repeatsReads });

/** Whether the write gives new rows the links of stored ones: a clone, or a publish on Strapi 5. */
export function copiesLinks({ write, attempt, context }: GuardedWrite) {
  const replaces = write.replacesRows || attempt.transaction.origin === 'publish';
  return Boolean(write.cloneOf || (replaces && context.model.drafts));
}

/** Whether to take locks that only prevent deadlocks. In a caller's transaction they would cause some. */
const locksAhead = ({ attempt, context }: GuardedWrite) =>
  context.query.dialect.locking !== 'none' &&
  attempt.transaction.origin !== 'caller' &&
  !attempt.outer;

/** What the rows hold is worth reading only once they are locked; until then their ids are enough. */
async function storedRows({ context, write }: GuardedWrite, holdsLocks: boolean) {
  const { query, model } = context;
  const find = async (where: object | undefined): Promise<Data[]> =>
    holdsLocks && context.judged
      ? readMatching(context, where)
      : (await idsMatching(query, model.uid, where)).map((id) => ({ id }));
  const named = await find(write.where);
  const locales = named.length ? query.host.otherLocales(model.uid, idsOf(named)) : undefined;
  return [...named, ...(await find(locales))];
}

async function watchLinks(guarded: GuardedWrite, stored: number[], holdsLocks: boolean) {
  const { context, write, relations } = guarded;
  const { query, model } = context;
  const copied = write.cloneOf ? await idsMatching(query, model.uid, write.cloneOf) : stored;
  // Strapi renumbers the links at both ends of a two-way relation, which deadlocks unless writers take turns.
  const takesTurns = write.action === 'update' && locksAhead(guarded);
  const watches: LinkWatch[] = [];
  for (const relation of relations.filter(({ judged }) => judged || takesTurns)) {
    // Reading the latest rows takes shared locks, which must not come before the others.
    const watch = new LinkWatch(holdsLocks ? latestQuery(guarded) : query, model, relation);
    const input = readLinkInput(write.data[relation.field.name], relation.field.many);
    const copies = relation.judged && copiesLinks(guarded);
    const names = [...(input?.names ?? []), ...(copies ? await watch.linkedFrom(copied) : [])];
    const replaces = write.action !== 'create' && (copies || Boolean(input?.replaces));
    await watch.watch(stored, await watch.rowsNamed(names), replaces);
    watches.push(watch);
  }
  return watches;
}

/**
 * InnoDB locks a row when a link to it is inserted, so two entries that link to each other at once
 * deadlock. Strapi 5 has that by itself; on Strapi 4 it would come from the guard's transaction.
 */
function sharedLocks(guarded: GuardedWrite): RowLock[] {
  const { attempt, context, write } = guarded;
  if (!attempt.hidden || !locksAhead(guarded) || context.query.dialect.locking !== 'innodb')
    return [];
  return Object.values(context.model.fields).flatMap(
    ({ type, name, many, target: uid, system }) => {
      if (type !== 'relation' || !uid || system) return [];
      const ids = readLinkInput(write.data[name], many)?.names.filter(isPlainId) ?? [];
      return ids.map((id) => ({ uid, id: Number(id), shared: true }));
    },
  );
}

/**
 * InnoDB inserts a link and then waits for its target. A writer that has locked the target, to renumber
 * its links, waits for that link in turn. So a new entry waits for its two-way targets before it begins.
 */
async function targetsOfNewEntry(guarded: GuardedWrite): Promise<RowLock[]> {
  const { context, write, relations } = guarded;
  const { query, model } = context;
  if (write.action !== 'create' || !locksAhead(guarded) || query.dialect.locking !== 'innodb')
    return [];
  const locks: RowLock[] = [];
  for (const relation of relations.filter(({ judged }) => !judged)) {
    const { name, many, target: uid = '' } = relation.field;
    const names = readLinkInput(write.data[name], many)?.names ?? [];
    const ids = await new LinkWatch(query, model, relation).rowsNamed(names);
    locks.push(...ids.map((id) => ({ uid, id, shared: true })));
  }
  return locks;
}

export async function survey(guarded: GuardedWrite, holdsLocks: boolean): Promise<Survey> {
  const { uid } = guarded.context.model;
  const before = await storedRows(guarded, holdsLocks);
  const stored = idsOf(before);
  const watches = await watchLinks(guarded, stored, holdsLocks);
  const reached = [
    ...watches.flatMap((watch) => watch.locks()),
    ...(stored.length ? sharedLocks(guarded) : []),
    ...(await targetsOfNewEntry(guarded)),
  ];
  const isWritten = new Set(stored);
  return {
    before,
    watches,
    written: asLocks(uid, stored),
    linked: reached.filter((row) => row.uid !== uid || !isWritten.has(row.id)),
  };
}
