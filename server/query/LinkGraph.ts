import { fieldOf } from '../../core/model/fields';
import type { Field, Model } from '../../core/model/models';
import { sql } from '../sql/Sql';
import type { Scope, ScopedQuery } from './ScopedQuery';

const BATCH = 5000;

/** Of the two sides of a relation within one type, the one along which loops are followed. A to-one side is the shorter way. */
export function leadingSide(model: Model, name: string): Field {
  const field = fieldOf(model, name);
  const other = field.inverse ? fieldOf(model, field.inverse) : field;
  if (!other.target) return field;
  if (Boolean(field.many) !== Boolean(other.many)) return field.many ? other : field;
  return field.name < other.name ? field : other;
}

/**
 * The links of a relation within one type, whoever may read them. On Strapi 5 the drafts have one set
 * of links and the published versions another. A link to either version of an entry leads to the entry.
 */
export class LinkGraph {
  private readonly query: ScopedQuery;

  constructor(
    query: ScopedQuery,
    private readonly model: Model,
    private readonly field: string,
    private readonly published = false,
  ) {
    this.query = query.ignoringRights().with({ exactLinks: true });
  }

  private get hasVersions() {
    return this.query.host.versioned && this.model.drafts;
  }

  /** Keeps the rows that are part of this graph. */
  inVersion(scope: Scope) {
    const { query } = this;
    if (!this.hasVersions || !this.published) return query.editable(scope);
    return [sql`${query.column(scope, 'publishedAt')} is not null`];
  }

  /** The links from these rows, or with `backwards` to them, each with the row at its other end. */
  async step(ids: number[], backwards = false) {
    const { query, model } = this;
    const source = query.open(model);
    const from = query.follow(source, [this.field]);
    const target = this.hasVersions ? query.open(model) : from;
    if (target !== from) {
      from.tables.push(...target.tables);
      from.where.push(...query.sameEntry(from.scope, target.scope));
    }
    const [near, far] = backwards ? [target.scope, source.scope] : [source.scope, target.scope];
    const columns = { near: query.column(near, 'id'), far: query.column(far, 'id') };
    const links = [];
    for (let start = 0; start < ids.length; start += BATCH) {
      const where = [query.hasId(near, ids.slice(start, start + BATCH)), ...this.inVersion(far)];
      links.push(await query.rows(columns, from, { where }));
    }
    return links.flat().map((link) => ({ near: Number(link.near), far: Number(link.far) }));
  }

  /**
   * Every row that these lead to, they included, each with the one that it was reached from. It takes a
   * query per level, because MariaDB ends a recursive query after 1,000 levels and cannot lock in one.
   */
  async reach(ids: number[], backwards = false): Promise<Map<number, number>> {
    const origins = new Map(ids.map((id) => [id, id]));
    for (let level = ids; level.length;) {
      const links = await this.step(level, backwards);
      level = [];
      for (const { near, far } of links) {
        if (origins.has(far)) continue;
        origins.set(far, origins.get(near) ?? near);
        level.push(far);
      }
    }
    return origins;
  }
}
