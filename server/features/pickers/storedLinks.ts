import type { Data } from '../../../core/model/conditions';
import { rightsPath } from '../../../core/model/components';
import type { Picker } from '../../../core/model/pickers';
import { defaultLocale } from '../../host/settings';
import { narrowed } from '../../query/load';
import type { From, ScopedQuery } from '../../query/ScopedQuery';
import { descending } from '../../query/select';
import type { RouteContext } from '../../runtime/defineRoute';
import { and, isIn, sql, type Sql } from '../../sql/Sql';
import { operand } from '../../sql/valueTypes';
import { mayUse } from './requestedPicker';

/** The user's query. An entry that the app hides only from lists, as in a recycle bin, still opens in the form. */
async function queryForForm(
  { query, model, access, plugin, requestParams }: RouteContext,
  ref: string,
) {
  const mayBeHidden = (await access.shown(model.uid)).length > 0;
  if (!mayBeHidden || !(await plugin.host.opens(model.uid, ref, requestParams))) return query;
  return query.with({ access: { ...access, shown: async () => [] } });
}

/** Finds the row that a form shows, and those of the given pickers that the user may read in it. */
export async function findEntry(context: RouteContext, ref: string, wanted: Picker[]) {
  const { model, requestParams, plugin } = context;
  const query = await queryForForm(context, ref);
  const from = query.open(model);
  const { scope, where } = from;
  where.push(query.hasRef(scope, [ref]));
  if (plugin.host.versioned) {
    const published = model.drafts && requestParams.status === 'published';
    where.push(
      ...(published
        ? [sql`${query.column(scope, 'publishedAt')} is not null`]
        : query.editable(scope)),
    );
    if (model.localized)
      where.push(
        sql`${query.column(scope, 'locale')} = ${requestParams.locale ?? (await defaultLocale(plugin.strapi)) ?? ''}`,
      );
  }
  const granted = wanted.filter((picker) => !picker.narrows && mayUse(context, picker, ['read']));
  const mayRead = ({ key, componentPath, field }: Picker) => {
    const allowed = and(query.mayReadPath(scope, rightsPath(componentPath, field)));
    return [`may read ${key}`, sql`case when ${allowed} then 1 else 0 end`] as const;
  };
  const [row] = await query.rows<string>(
    { id: query.column(scope, 'id'), ...Object.fromEntries(granted.map(mayRead)) },
    from,
  );
  if (!row) throw new plugin.errors.NotFoundError();
  return {
    id: Number(row.id),
    pickers: granted.filter(({ key }) => Number(row[`may read ${key}`]) === 1),
  };
}

/** What one picker links to in one row, in all of the items that have it. It is read by pages. */
export class StoredLinks {
  constructor(
    private readonly query: ScopedQuery,
    readonly from: From,
    /** The id of the item that holds a link, or of the entry itself. */
    private readonly holderId: Sql,
  ) {}

  static of(query: ScopedQuery, entry: From, { componentPath, field }: Picker) {
    const holder = componentPath.reduce(
      (from, step) => query.follow(from, [step.field], step.zone && step.component),
      entry,
    );
    return new StoredLinks(query, query.follow(holder, [field]), query.column(holder.scope, 'id'));
  }

  where = (...conditions: Sql[]) =>
    new StoredLinks(this.query, narrowed(this.from, ...conditions), this.holderId);

  heldBy = (ids: number[]) =>
    this.where(
      isIn(
        this.holderId,
        ids.map((id) => operand(id, 'number')),
      ),
    );

  count = () => this.query.count(this.from);

  async countByHolder(): Promise<Map<number, number>> {
    const { query, from, holderId } = this;
    const rows = await query.rows({ holderId, count: sql`count(*)` }, from, { groupBy: holderId });
    return new Map(rows.map((row) => [Number(row.holderId), Number(row.count)]));
  }

  /** Gives the last links before the last `skip`, in their order. Each has its id, its ref and `holderId`. */
  async last(limit: number, skip = 0): Promise<Data[]> {
    const { query, from, holderId } = this;
    const id = query.column(from.scope, 'id');
    const rows = await query.rows(
      { id, [query.host.refField]: query.ref(from.scope), holderId },
      from,
      { orderBy: [...(from.order ? [from.order] : []), id].map(descending), limit, offset: skip },
    );
    return rows.reverse();
  }
}
