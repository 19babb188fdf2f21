import type { Data } from '../../core/model/conditions';
import { fieldOf, modelOf } from '../../core/model/fields';
import type { Model } from '../../core/model/models';
import type { Reader, Scope } from '../sql/Reader';
import { join, sql, type Sql, verbatim } from '../sql/Sql';
import { fromDatabase } from '../sql/values';
import { isPlainId, type LinkInput } from './linkInput';
import type { WatchedRelation } from './plan';
import { versionFields } from './rowKeys';
import { idsMatching } from './rows';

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
  private readonly reader: Reader;
  readonly targetModel: Model;

  constructor(
    reader: Reader,
    private readonly model: Model,
    readonly relation: WatchedRelation,
  ) {
    this.reader = reader.with({ exactLinks: true });
    this.targetModel = modelOf(reader.models, relation.field.target);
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
    const own = new Set(owners);
    for (const link of await this.read(owners, newTargets, newlyReplaced)) {
      const [owner, target] = [Number(link.owner.id), Number(link.target.id)];
      // A link that was already watched may have been made by this write.
      const known = this.targets.has(target) && (own.has(owner) || this.relation.takesTargets);
      if (!known && !this.replaced.has(owner)) this.before.push(link);
    }
    for (const id of newTargets) this.targets.add(id);
    for (const id of newlyReplaced) this.replaced.add(id);
  }

  /** The watched links as they are now, with all those of the rows that the write created. */
  after = (owners: number[], created: number[]) =>
    this.read(owners, [...this.targets], [...this.replaced, ...created]);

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
    const reader = this.reader.with({ latest: false });
    const odd = asIds ? names.filter((name) => !isPlainId(name)) : [];
    const ids = [
      ...names.filter(isPlainId),
      ...(await idsMatching(
        reader,
        targetModel.uid,
        odd.length ? { id: { $in: odd } } : undefined,
      )),
    ];
    const refs =
      asIds || !reader.host.versioned ? [] : names.filter((name) => typeof name === 'string');
    const [all, named] = [reader.open(targetModel), reader.open(targetModel)];
    const hasId = reader.hasId(named.scope, ids);
    const ofIds = reader.host.versioned
      ? sql`${reader.ref(all.scope)} in (${reader.select(reader.ref(named.scope), named, [hasId])})`
      : reader.hasId(all.scope, ids);
    const found: Data[][] = [];
    for (const test of [
      ...(ids.length ? [ofIds] : []),
      ...(refs.length ? [reader.hasRef(all.scope, refs)] : []),
    ])
      found.push(
        await reader.run(reader.select(sql`${reader.column(all.scope, 'id')} as id`, all, [test])),
      );
    return [...new Set(found.flat().map(({ id }) => Number(id)))];
  }

  private async read(owners: number[], targets: number[], allOf: number[]): Promise<Link[]> {
    const { reader, relation } = this;
    const start = reader.open(this.model);
    const source = reader.follow(start, [relation.field.name]);
    const fieldsOf = ({ model }: Scope) => [
      ...new Set(['id', reader.host.refField, ...Object.keys(versionFields(model))]),
    ];
    const columnsOf = (scope: Scope, prefix: string) =>
      fieldsOf(scope).map(
        (name) =>
          sql`${reader.column(scope, name)} as ${verbatim(`${prefix}_${name.toLowerCase()}`)}`,
      );
    const rowOf = (row: Data, scope: Scope, prefix: string) =>
      Object.fromEntries(
        fieldsOf(scope).map((name) => [
          name,
          fromDatabase(row[`${prefix}_${name.toLowerCase()}`], fieldOf(scope.model, name)),
        ]),
      );
    const columns = join([
      ...columnsOf(start.scope, 'owner'),
      ...columnsOf(source.scope, 'target'),
    ]);

    // Two queries, because an "or" between the two sides would use neither index.
    const parts: Sql[][] = allOf.length ? [[reader.hasId(start.scope, allOf)]] : [];
    const toTargets = reader.hasId(source.scope, targets);
    if (targets.length && relation.takesTargets) parts.push([toTargets]);
    else if (targets.length && owners.some((id) => !allOf.includes(id)))
      parts.push([reader.hasId(start.scope, owners), toTargets]);
    const rows: Data[][] = [];
    for (const tests of parts) rows.push(await reader.run(reader.select(columns, source, tests)));
    return rows.flat().map((row) => ({
      owner: rowOf(row, start.scope, 'owner'),
      target: rowOf(row, source.scope, 'target'),
    }));
  }
}
