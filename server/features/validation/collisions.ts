import type { Entry } from '../../../core/api';
import { type ModelUse, rightsPath } from '../../../core/model/components';
import { fieldOf, valueType } from '../../../core/model/fields';
import type { Field, Model, Rule } from '../../../core/model/models';
import { uniqueFields } from '../../../core/validation/unique';
import { conditionSql } from '../../query/conditionSql';
import { EntryLabeler } from '../../query/EntryLabeler';
import { narrowed } from '../../query/load';
import type { From, Scope, ScopedQuery } from '../../query/ScopedQuery';
import { isPerLocale } from '../../guard/locales';
import { sql, type Sql } from '../../sql/Sql';
import { operand } from '../../sql/valueTypes';

/** The values that one entry wants to have under a `unique` rule, which is not in a list. */
export interface Claim extends ModelUse {
  root: Model;
  rule: Rule;
  values: string[];
  /** The entry itself, unless it is not stored yet. */
  ref?: string;
  locale?: string;
}

/** Whether only the entries of the same locale can collide. */
export const staysInLocale = ({ root, componentPath, rule }: Claim) =>
  root.localized && isPerLocale(fieldOf(root, componentPath[0]?.field ?? rule.field ?? ''));

/** MariaDB ignores case, accents and trailing spaces, so text is compared byte by byte. */
function hasValue(query: ScopedQuery, scope: Scope, field: Field, value: string): Sql[] {
  const { dialect } = query;
  const type = valueType(field) ?? 'text';
  const [column, wanted] = [query.column(scope, field.name), operand(value, type)];
  const equal = sql`${column} = ${wanted}`;
  if (type !== 'text') return [equal];
  // The plain test is quicker, and can use an index of the app's.
  const exact = sql`${dialect.bytes(column)} = ${dialect.bytes(wanted)}`;
  return dialect.comparesWithAnyColumn(value) ? [equal, exact] : [exact];
}

/** Leaves out the entry's own versions and locales. */
function otherEntries(query: ScopedQuery, scope: Scope, { root, ref }: Claim): Sql[] {
  if (ref === undefined) return [];
  const locales = root.localized && query.host.otherLocales(root.uid, [Number(ref)]);
  const own = [query.hasRef(scope, [ref]), ...(locales ? [query.matches(scope, locales)] : [])];
  return own.map((test) => sql`not (${test})`);
}

/** Finds a row of another entry that has the same values, whoever may read it, and gives its id. */
export async function findCollision(given: ScopedQuery, claim: Claim): Promise<number | undefined> {
  const { root, model, componentPath, rule, values, locale = '' } = claim;
  const query = given.ignoringRights().with({ exactLinks: true });
  const entries = query.open(root);
  const holders = query.follow(
    entries,
    componentPath.map(({ field }) => field),
  );
  // A link is joined and not tested row by row, so that the database can start from its index.
  const alike = uniqueFields(model, rule).reduce((from, field, index): From => {
    const value = values[index] ?? '';
    if (field.type !== 'relation')
      return narrowed(from, ...hasValue(query, from.scope, field, value));
    const linked = query.follow(from, [field.name]);
    return { ...narrowed(linked, query.hasRef(linked.scope, [value])), scope: from.scope };
  }, holders);

  const { scope } = entries;
  const where = otherEntries(query, scope, claim);
  if (staysInLocale(claim)) where.push(sql`${query.column(scope, 'locale')} = ${locale}`);
  if (rule.on === 'publish' && root.drafts)
    where.push(sql`${query.column(scope, 'publishedAt')} is not null`);
  if (rule.when) where.push(conditionSql(given.ignoringRights(), holders.scope, rule.when));
  const [id] = await query.ids({ ...alike, scope }, { where, limit: 1 });
  return id;
}

/** The entry that has the values, if the query's user may read it and the fields that they are in. */
export async function readableCollision(
  query: ScopedQuery,
  { root, model, componentPath, rule }: Claim,
  id: number,
): Promise<Entry | undefined> {
  const fields = uniqueFields(model, rule);
  if (fields.some((field) => query.options.access?.hides(model, field))) return undefined;
  const from = query.open(root);
  const where = fields.flatMap(({ name }) =>
    query.mayReadPath(from.scope, rightsPath(componentPath, name)),
  );
  const labeler = await EntryLabeler.of(query, root);
  const [entry] = await labeler.entries(narrowed(from, query.hasId(from.scope, [id]), ...where));
  return entry;
}
