import type { Data } from '../../core/model/conditions';
import { fieldOf, modelOf } from '../../core/model/fields';
import type { Model } from '../../core/model/models';
import type { ScopedQuery, Scope } from '../query/ScopedQuery';
import { sql, type Sql } from '../sql/Sql';
import { fromDatabase } from '../sql/valueTypes';
import { isPlainId, type LinkInput } from './linkInput';
import { asLocks, type RowLock } from './locks';
import type { WatchedRelation } from './plan';
import { versionFields } from './rowKeys';
import { idsMatching } from './readRows';

/** One link, from a row of the written type to a row of the relation's target. */
export interface Link {
  owner: Data;
  target: Data;
}

/**
 * Learns from the database what a write does to the links of one relation. It reads, before and after,
 * only the links that the write can reach: those of its rows to the targets that it names, all those
 * of a row whose links it replaces, and those of other entries to a target that it takes.
 */
export class LinkWatch {
  /** The rows of the entries that the write names, in all their versions. */
  readonly targets = new Set<number>();
  /** The links that were there before the write. */
  readonly before: Link[] = [];
  /** The written rows of which every link is watched. */
  private readonly replaced = new Set<number>();
  private readonly query: ScopedQuery;
  readonly targetModel: Model;

  constructor(
    query: ScopedQuery,
    private readonly model: Model,
    readonly relation: WatchedRelation,
  ) {
    this.query = query.with({ exactLinks: true });
    this.targetModel = modelOf(query.models, relation.field.target);
  }

  /** Whether watching this input would add nothing. */
  covers(owners: number[], { names, replaces }: LinkInput) {
    return (
      names.every((name) => isPlainId(name) && this.targets.has(Number(name))) &&
      (!replaces || owners.every((id) => this.replaced.has(id)))
    );
  }

  /** Starts to watch more links, before they change. */
  async watch(owners: number[], targets: number[], replaces: boolean) {
    const newTargets = targets.filter((id) => !this.targets.has(id));
    const newlyReplaced = replaces ? owners.filter((id) => !this.replaced.has(id)) : [];
    const writtenIds = new Set(owners);
    for (const link of await this.read(owners, newTargets, newlyReplaced)) {
      const [owner, target] = [Number(link.owner.id), Number(link.target.id)];
      // A link that was already watched may have been made by this write.
      const known =
        this.targets.has(target) && (writtenIds.has(owner) || this.relation.takesTargets);
      if (!known && !this.replaced.has(owner)) this.before.push(link);
    }
    for (const id of newTargets) this.targets.add(id);
    for (const id of newlyReplaced) this.replaced.add(id);
  }

  /** The watched links as they are now, with all those of the rows that the write created. */
  after = (owners: number[], created: number[]) =>
    this.read(owners, [...this.targets], [...this.replaced, ...created]);

  /** The rows at both ends of a two-way relation. The targets of a one-way relation do not change. */
  locks(): RowLock[] {
    if (!this.relation.field.inverse) return [];
    const idsAt = (end: keyof Link) => this.before.map((link) => Number(link[end].id));
    return [
      ...asLocks(this.model.uid, idsAt('owner')),
      ...asLocks(this.targetModel.uid, [...this.targets, ...idsAt('target')]),
    ];
  }

  /** The ids of all that these rows link to. */
  async linkedFrom(owners: number[]) {
    return (await this.read([], [], owners)).map(({ target }) => Number(target.id));
  }

  /**
   * The rows of the entries with these ids or document ids. With `asIds`, Strapi is about to give the
   * names to the database as ids, so it is asked about those that are oddly spelt.
   */
  async rowsNamed(names: LinkInput['names'], asIds = false): Promise<number[]> {
    const { targetModel } = this;
    const query = this.query.with({ latest: false });
    const odd = asIds ? names.filter((name) => !isPlainId(name)) : [];
    const ids = [
      ...names.filter(isPlainId),
      ...(await idsMatching(query, targetModel.uid, odd.length ? { id: { $in: odd } } : undefined)),
    ];
    const refs =
      asIds || !query.host.versioned ? [] : names.filter((name) => typeof name === 'string');
    const [all, named] = [query.open(targetModel), query.open(targetModel)];
    const hasId = query.hasId(named.scope, ids);
    const ofIds = query.host.versioned
      ? sql`${query.ref(all.scope)} in (${query.select(query.ref(named.scope), named, { where: [hasId] })})`
      : query.hasId(all.scope, ids);
    const byId = ids.length ? await query.ids(all, { where: [ofIds] }) : [];
    const byRef = refs.length
      ? await query.ids(all, { where: [query.hasRef(all.scope, refs)] })
      : [];
    return [...new Set([...byId, ...byRef])];
  }

  private async read(owners: number[], targets: number[], allOf: number[]): Promise<Link[]> {
    const { query, relation } = this;
    const start = query.open(this.model);
    const from = query.follow(start, [relation.field.name]);
    const fieldsOf = ({ model }: Scope) => [
      ...new Set(['id', query.host.refField, ...Object.keys(versionFields(model))]),
    ];
    const columnsOf = (scope: Scope, end: keyof Link) =>
      fieldsOf(scope).map((name) => [`${end}.${name}`, query.column(scope, name)] as const);
    const rowOf = (row: Data, scope: Scope, end: keyof Link) =>
      Object.fromEntries(
        fieldsOf(scope).map((name) => [
          name,
          fromDatabase(row[`${end}.${name}`], fieldOf(scope.model, name)),
        ]),
      );
    const columns = Object.fromEntries([
      ...columnsOf(start.scope, 'owner'),
      ...columnsOf(from.scope, 'target'),
    ]);

    // Two queries, because an "or" between the two sides would use neither index.
    const parts: Sql[][] = allOf.length ? [[query.hasId(start.scope, allOf)]] : [];
    const toTargets = query.hasId(from.scope, targets);
    if (targets.length && relation.takesTargets) parts.push([toTargets]);
    else if (targets.length && owners.some((id) => !allOf.includes(id)))
      parts.push([query.hasId(start.scope, owners), toTargets]);
    const rows: Data[][] = [];
    for (const where of parts) rows.push(await query.rows(columns, from, { where }));
    return rows.flat().map((row) => ({
      owner: rowOf(row, start.scope, 'owner'),
      target: rowOf(row, from.scope, 'target'),
    }));
  }
}
