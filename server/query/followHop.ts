import { fieldOf, modelOf } from '../../core/model/fields';
import type { Hop } from '../../core/model/pickers';
import { sql, verbatim } from '../sql/Sql';
import type { From, Scope, ScopedQuery } from './ScopedQuery';
import { type LinkTables, toEitherVersion } from './versions';

/** The tables that lead from a row along one relation or into one component, as the user may see them. */
export function followHop(
  query: ScopedQuery,
  origin: Scope,
  { field: name, backTo }: Hop,
  component?: string,
): From {
  const owner = backTo ? modelOf(query.models, backTo) : origin.model;
  const field = fieldOf(owner, name);
  const { scope, tables, where } = query.open(
    backTo ? owner : modelOf(query.models, component ?? field.target),
  );
  const entry = origin.within?.entry ?? origin;
  if (scope.model.kind === 'component') {
    const { path, whole = false } = origin.within ?? {};
    scope.within = {
      entry,
      path: path ? (whole ? path : `${path}.${name}`) : name,
      whole: whole || Boolean(component),
    };
  }
  where.push(...query.mayRead(backTo ? scope : origin, name));

  const link = query.database.link(owner.uid, name, component);
  const [near, far] = backTo ? [link.target, link.source] : [link.source, link.target];
  const linkTo = (to: Scope): LinkTables => {
    if (!link.table)
      return { tables: [], where: [sql`${query.column(origin, near)} = ${query.column(to, far)}`] };
    const alias = verbatim(query.alias());
    const linked = (column: string) => sql`${alias}.${query.database.name(column)}`;
    const ownLinks = [
      sql`${linked(near)} = ${query.column(origin, 'id')}`,
      ...Object.entries(link.on).map(([column, value]) => sql`${linked(column)} = ${value}`),
    ];
    return {
      tables: [sql`${query.database.table(link.table)} ${alias}`],
      where: [...ownLinks, sql`${linked(far)} = ${query.column(to, 'id')}`],
      ownLinks,
      order: link.order ? linked(link.order) : undefined,
    };
  };
  const eitherVersion =
    query.host.versioned && scope.model.drafts && !entry.model.drafts && !query.options.exactLinks;
  const joined = eitherVersion
    ? toEitherVersion(
        query,
        scope,
        linkTo,
        Boolean(backTo) !== query.database.isMappedBy(owner.uid, name),
      )
    : linkTo(scope);
  return {
    scope,
    tables: [...joined.tables, ...tables],
    where: [...joined.where, ...where],
    order: joined.order,
    ownLinks: joined.ownLinks,
  };
}
