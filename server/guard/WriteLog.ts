import type { Data } from '../../core/model/conditions';
import type { Write, WriteObserver } from '../host/Host';
import type { Attempt } from '../host/transactions/Attempt';
import type { GuardContext } from './GuardContext';
import { LinkChanges } from './linkChanges';
import { isPlainId, readLinkInput } from './linkInput';
import { LinkWatch } from './LinkWatch';
import { lockForWrite, lockMatching, lockRows, type RowLock, type Survey } from './locks';
import { planFor, readsField, readsUser, type WatchedRelation, watchedRelations } from './plan';
import { versionFields } from './rowKeys';
import { idsMatching, readMatching, readRows } from './rows';

/** What one guarded write reaches: it locks those rows, keeps how they were, and notes what is written. */
export class WriteLog implements WriteObserver {
  /** The stored rows of the entries that are written, in all their versions and locales. */
  stored: number[] = [];
  /** Those rows as they were. */
  before: Data[] = [];
  /** The rows that Strapi created or updated, in that order. */
  readonly written = new Set<number>();
  private readonly relations: WatchedRelation[];
  private watches: LinkWatch[] = [];
  /** Whether the stored rows have been looked for. */
  opened = false;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly context: GuardContext,
    private readonly attempt: Attempt,
    readonly write: Write<unknown>,
  ) {
    this.relations = watchedRelations(context, context);
  }

  /** Sees what other writers committed while this one waited, also in a caller's transaction. */
  get latestQuery() {
    return this.context.query.with({ latest: this.attempt.transaction.repeatsReads });
  }

  get created() {
    const stored = new Set(this.stored);
    return [...this.written].filter((id) => !stored.has(id));
  }

  /** Call this before the write. One that reaches nothing judged costs no query. */
  async open() {
    const { context, write, attempt } = this;
    const { query, model } = context;
    const relinked = this.relations.filter(
      ({ field, judged }) =>
        (judged && this.copiesLinks) || readLinkInput(write.data[field.name], field.many),
    );
    // An update cannot break a rule that reads nothing but links which it leaves alone.
    const readsOnlyLinks =
      !Object.keys({ ...context.reads, ...versionFields(model) }).length && !readsUser(context);
    const readsRows = context.judged && !(write.action === 'update' && readsOnlyLinks);
    if (!readsRows && !relinked.some(({ judged }) => judged)) return;
    // Most writes lock only their own rows. That is one query on PostgreSQL; InnoDB would lock more.
    const { where } = write;
    const atOnce = where && !relinked.length && query.dialect.skipLocked.text;
    const held = atOnce ? await lockMatching(query, model.uid, where) : [];
    await lockForWrite(query, attempt, (holdsLocks) => this.survey(holdsLocks), held);
  }

  /** Adds the rows of a write that is part of this one, as when Strapi 4 updates the other locales. */
  async include({ where }: Write<unknown>) {
    if (!this.context.judged || !this.opened) return;
    const { query, model } = this.context;
    const ids = (await idsMatching(query, model.uid, where)).filter(
      (id) => !this.stored.includes(id) && !this.written.has(id),
    );
    this.stored.push(...ids);
    await lockRows(query, this.asLocks(ids));
    this.before.push(...(await readRows(this.context, ids)));
  }

  /** Runs work after that which came before, and never beside it. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const turn = this.queue.then(work);
    this.queue = turn.catch(() => undefined);
    return turn;
  }

  wrote = (id: number) => void this.written.add(id);

  /** Watches whatever the caller's data did not foretell, such as a link that a lifecycle adds. */
  beforeChange: WriteObserver['beforeChange'] = (change, data) =>
    this.inTurn(async () => {
      for (const relation of this.relations.filter(({ judged }) => judged)) {
        const { name, many } = relation.field;
        const given =
          change === 'delete' ? { names: [], replaces: true } : readLinkInput(data[name], many);
        if (!given) continue;
        if (!this.opened) {
          await lockRows(this.context.query, (await this.survey(false)).own);
          await this.survey(true);
        }
        const input = { ...given, replaces: given.replaces && change !== 'create' };
        const watch = this.watches.find((each) => each.relation === relation);
        if (!watch || watch.covers(this.stored, input)) continue;
        const targets = await watch.rowsNamed(input.names, true);
        await lockRows(this.context.query, this.asLocks(targets, watch.targetModel.uid));
        await watch.watch(this.stored, targets, input.replaces);
        await lockRows(this.context.query, this.locksOf(watch));
      }
    });

  /** What the write did to the links that are judged, seen from both ends. */
  async linkChanges(): Promise<LinkChanges> {
    const { model } = this.context;
    const changes = new LinkChanges();
    for (const watch of this.watches.filter(({ relation }) => relation.judged)) {
      const { name, inverse = '', target = '' } = watch.relation.field;
      const created = this.copiesLinks || watch.targets.size ? this.created : [];
      const after = await watch.after([...this.stored, ...created], created);
      for (const [end, uid, field] of [
        ['owner', model.uid, name],
        ['target', target, inverse],
      ] as const) {
        if (readsField(planFor(this.context, uid), field))
          changes.compare(watch.before, after, { end, uid, field, through: name });
      }
    }
    return changes;
  }

  /** Whether the write gives new rows the links of stored ones. */
  private get copiesLinks() {
    const { write, attempt, context } = this;
    const replaces = write.replacesRows || attempt.transaction.origin === 'publish';
    return Boolean(write.cloneOf) || (replaces && context.model.drafts);
  }

  /** Finds the rows of the written entries. What they hold is worth reading only once they are locked. */
  private async findStored(holdsLocks: boolean) {
    const { context, write } = this;
    const { query, model } = context;
    const find = async (where: object | undefined): Promise<Data[]> =>
      holdsLocks && context.judged
        ? readMatching(context, where)
        : (await idsMatching(query, model.uid, where)).map((id) => ({ id }));
    const idsOf = (rows: Data[]) => [...new Set(rows.map(({ id }) => Number(id)))];
    const named = await find(write.where);
    const locales = named.length ? query.host.otherLocales(model.uid, idsOf(named)) : undefined;
    this.before = [...named, ...(await find(locales))];
    this.stored = idsOf(this.before);
    this.opened = true;
  }

  /** Finds the rows that the write will reach. It starts afresh each time, as they may have changed. */
  private async survey(holdsLocks: boolean): Promise<Survey> {
    const { write } = this;
    const { query, model } = this.context;
    await this.findStored(holdsLocks);
    const copied = write.cloneOf ? await idsMatching(query, model.uid, write.cloneOf) : this.stored;

    // Strapi renumbers the links of both ends of a two-way relation, which deadlocks unless writers take turns.
    const takesTurns =
      write.action === 'update' && this.locksAhead && query.dialect.forUpdate.text !== '';
    this.watches = [];
    for (const relation of this.relations.filter(({ judged }) => judged || takesTurns)) {
      // Reading the latest rows takes shared locks, which must not come before the others.
      const watch = new LinkWatch(holdsLocks ? this.latestQuery : query, model, relation);
      const input = readLinkInput(write.data[relation.field.name], relation.field.many);
      const copies = relation.judged && this.copiesLinks;
      const names = [...(input?.names ?? []), ...(copies ? await watch.linkedFrom(copied) : [])];
      const replaces = (copies || (input?.replaces ?? false)) && write.action !== 'create';
      await watch.watch(this.stored, await watch.rowsNamed(names), replaces);
      this.watches.push(watch);
    }
    const own = new Set(this.stored);
    const others = [...this.watches.flatMap((watch) => this.locksOf(watch)), ...this.oneWayLocks()];
    return {
      own: this.asLocks(this.stored),
      others: others.filter(({ uid, id }) => uid !== model.uid || !own.has(id)),
    };
  }

  /** Whether to take locks that only spare deadlocks. In a caller's transaction they would cause some. */
  private get locksAhead() {
    return this.attempt.transaction.origin !== 'caller' && !this.attempt.outer;
  }

  /**
   * InnoDB locks a row when a link to it is inserted, so two entries that link to each other at once
   * deadlock. Strapi 5 has that by itself; on Strapi 4 it would come from the guard's transaction.
   */
  private oneWayLocks(): RowLock[] {
    const { query, model } = this.context;
    if (!this.attempt.hidden || !this.locksAhead || !query.dialect.forShare.text) return [];
    return Object.values(model.fields).flatMap(({ type, name, many, target: uid, system }) => {
      if (type !== 'relation' || !uid || system || !this.stored.length) return [];
      const ids = readLinkInput(this.write.data[name], many)?.names.filter(isPlainId) ?? [];
      return ids.map((id) => ({ uid, id: Number(id), shared: true }));
    });
  }

  private asLocks = (ids: number[], uid = this.context.model.uid): RowLock[] =>
    [...new Set(ids)].map((id) => ({ uid, id }));

  /** The rows at both ends of a two-way relation. The targets of a one-way relation do not change. */
  private locksOf({ relation, targets, before, targetModel }: LinkWatch): RowLock[] {
    if (!relation.field.inverse) return [];
    return [
      ...this.asLocks(before.map(({ owner }) => Number(owner.id))),
      ...this.asLocks(
        [...targets, ...before.map(({ target }) => Number(target.id))],
        targetModel.uid,
      ),
    ];
  }
}
