import type { Data } from '../../core/model/conditions';
import type { Write, WriteObserver } from '../host/Host';
import type { Attempt } from '../host/transactions/Attempt';
import type { GuardContext, WriteProgress } from './GuardContext';
import { LinkChanges } from './linkChanges';
import { type LinkInput, readLinkInput } from './linkInput';
import type { LinkWatch } from './LinkWatch';
import { asLocks, lockForWrite, lockMatching, lockRows } from './locks';
import { planFor, readsField, readsUser, type WatchedRelation, watchedRelations } from './plan';
import { ReadBack } from './ReadBack';
import { idsMatching, readRows } from './readRows';
import { versionFields } from './rowKeys';
import { copiesLinks, type GuardedWrite, idsOf, latestQuery, type Survey, survey } from './survey';
import { Turns } from './Turns';

/** The record of one guarded write: the rows and links as they were, and the rows that Strapi wrote. */
export class WriteLog implements GuardedWrite, WriteObserver, WriteProgress {
  readonly relations: WatchedRelation[];
  /** Whether the stored rows have been read. A write that reaches nothing judged does not read them. */
  opened = false;
  /** The rows of the written entries as they were, in all their versions and locales. */
  before: Data[] = [];
  /** The rows that Strapi created or updated, in that order. */
  readonly written = new Set<number>();
  /** For the entries of a bulk publish. */
  readonly publishing = new Turns();
  /** Strapi writes locales side by side, and each of them may add to the record. */
  private readonly recording = new Turns();
  private watches: LinkWatch[] = [];
  private readonly current: ReadBack;

  constructor(
    readonly context: GuardContext,
    readonly attempt: Attempt,
    readonly write: Write<unknown>,
  ) {
    this.relations = watchedRelations(context, context);
    this.current = new ReadBack(attempt.transaction, (ids) => readRows(this.contextAfter, ids));
  }

  /** The context for what follows the write. Nobody else can have changed a row that this write made. */
  get contextAfter(): GuardContext {
    return this.before.length ? { ...this.context, query: latestQuery(this) } : this.context;
  }

  get isForApp() {
    return Boolean(this.attempt.outer);
  }

  isCopy = ({ run }: Write<unknown>) => run !== this.write.run;

  readBack = (ids: number[]) => this.current.rows(ids);

  get stored() {
    return idsOf(this.before);
  }

  get created() {
    const stored = new Set(this.stored);
    return [...this.written].filter((id) => !stored.has(id));
  }

  /** Locks and reads what the write will reach. Call this before the write. */
  async open() {
    const { context, write, attempt } = this;
    const { query, model } = context;
    const relinked = this.relations.filter(
      ({ field, judged }) =>
        (judged && copiesLinks(this)) || readLinkInput(write.data[field.name], field.many),
    );
    // An update cannot break a rule that reads nothing but links which it leaves alone.
    const readsOnlyLinks =
      !Object.keys({ ...context.reads, ...versionFields(model) }).length && !readsUser(context);
    const readsRows = context.judged && !(write.action === 'update' && readsOnlyLinks);
    if (!readsRows && !relinked.some(({ judged }) => judged)) return;
    // Most writes lock only their own rows. That is one query on PostgreSQL; InnoDB would lock more.
    const { where } = write;
    // On Strapi 4 the filter misses the other locales, and locking those afterwards would break the order.
    const findsAll = query.host.versioned || !model.localized;
    const atOnce = where && findsAll && !relinked.length && query.dialect.locking === 'postgres';
    const how = { copiesLinks: copiesLinks(this), locksReads: attempt.transaction.repeatsReads };
    const needsTurn = context.parts.some((part) => part.takesTurn?.(context, write, how));
    const held = atOnce && !needsTurn ? await lockMatching(query, model.uid, where) : [];
    this.keep(
      await lockForWrite(query, attempt, (holdsLocks) => survey(this, holdsLocks), held, needsTurn),
    );
  }

  /** Adds the rows of a write that is part of this one, as when Strapi 4 updates the other locales. */
  include = ({ where }: Write<unknown>) =>
    this.recording.take(async () => {
      const { query, model, judged } = this.context;
      if (!judged || !this.opened) return;
      const known = new Set([...this.stored, ...this.written]);
      const ids = (await idsMatching(query, model.uid, where)).filter((id) => !known.has(id));
      await lockRows(query, asLocks(model.uid, ids));
      this.before.push(...(await readRows(this.context, ids)));
    });

  wrote(id: number) {
    this.written.add(id);
  }

  async afterRows(ids: number[]) {
    for (const part of this.context.parts)
      await part.afterRows?.(this.context, this.write, ids, this);
  }

  /** Watches whatever the caller's data did not foretell, such as a link that a lifecycle adds. */
  beforeChange: WriteObserver['beforeChange'] = (change, data) =>
    this.recording.take(async () => {
      for (const relation of this.relations.filter(({ judged }) => judged)) {
        const { name, many } = relation.field;
        const input =
          change === 'delete' ? { names: [], replaces: true } : readLinkInput(data[name], many);
        // A new row has no links to replace.
        if (input)
          await this.watchLate(
            relation,
            change === 'create' ? { ...input, replaces: false } : input,
          );
      }
    });

  /** What the write did to the links that are judged, seen from both ends. */
  async linkChanges(): Promise<LinkChanges> {
    const changes = new LinkChanges();
    for (const watch of this.watches.filter(({ relation }) => relation.judged)) {
      const { name, inverse = '', target = '' } = watch.relation.field;
      const created = copiesLinks(this) || watch.targets.size ? this.created : [];
      const after = await watch.after([...this.stored, ...created], created);
      const ends = [
        { end: 'owner', uid: this.context.model.uid, field: name },
        { end: 'target', uid: target, field: inverse },
      ] as const;
      for (const end of ends.filter(({ uid, field }) =>
        readsField(planFor(this.context, uid), field),
      ))
        changes.compare(watch.before, after, { ...end, through: name });
    }
    return changes;
  }

  private keep({ before, watches }: Survey) {
    this.before = before;
    this.watches = watches;
    this.opened = true;
  }

  private async watchLate(relation: WatchedRelation, input: LinkInput) {
    const { query } = this.context;
    if (!this.opened) {
      await lockRows(query, (await survey(this, false)).written);
      this.keep(await survey(this, true));
    }
    const { stored } = this;
    const watch = this.watches.find((each) => each.relation === relation);
    if (!watch || watch.covers(stored, input)) return;
    const targets = await watch.rowsNamed(input.names, true);
    if (relation.field.inverse) await lockRows(query, asLocks(watch.targetModel.uid, targets));
    await watch.watch(stored, targets, input.replaces);
    await lockRows(query, watch.locks());
  }
}
