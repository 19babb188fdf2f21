import type { GroupFigure } from '../../core/api';
import { boundsOf, daysOf } from '../../core/conditions/periods';
import type { Scalar } from '../../core/model/conditions';
import { getOwn, valueType } from '../../core/model/fields';
import { listFieldOf } from '../../core/model/listFields';
import type { Subtotal } from '../../core/model/models';
import { daySql } from '../query/daySql';
import { atEndOf, joinByOwner } from '../query/joins';
import type { Scope } from '../query/ScopedQuery';
import type { RouteContext } from '../runtime/defineRoute';
import { numeral, onlyWhen, or, sql, type Sql } from '../sql/Sql';
import { fromDatabase } from '../sql/valueTypes';
import { labelerFor, nameRefs } from './linkLabels';
import { asOperand, endValue, hasNoValue, seesHiddenLinks, stepsTo } from './listValues';
import { periodName, periodSql } from './periods';
import { rowReadable } from './readable';

/** One way to group a list's rows. */
export class Groups {
  readonly listField;
  private readonly query;
  private readonly dateType;

  constructor(
    private readonly context: RouteContext,
    private readonly subtotal: Subtotal,
  ) {
    this.query = context.query;
    this.listField = listFieldOf(context.model, subtotal.field);
    this.dateType =
      valueType(this.listField.field) === 'date' ? ('date' as const) : ('datetime' as const);
  }

  private keyAt(end: Scope): Sql {
    const { query, listField } = this;
    const { period } = this.subtotal;
    if (!period) return endValue(query, end, listField);
    const { name } = listField.field;
    const day = daySql(query, query.column(end, name), this.dateType);
    return onlyWhen(query.mayRead(end, name), periodSql(query.dialect, day, period));
  }

  /** Each row's key. A row with several values is repeated, once for each that differs. */
  key(scope: Scope): Sql {
    const { query, listField } = this;
    const steps = stepsTo(listField);
    const target =
      listField.path.length === 1 && getOwn(query.models, listField.field.target ?? '');
    // The entries of one relation differ from each other, so a join in brackets repeats no pair.
    const isDistinct = target && !target.localized && query.dialect.prefersJoins;
    if (listField.many && scope.joins && !isDistinct) {
      const owners = scope.joins.sameRows();
      const end = query.follow(owners, steps);
      const key = this.keyAt(end.scope);
      const columns = sql`${query.column(owners.scope, 'id')} as owner, ${key} as item`;
      const pairs = query.select(columns, end, {
        where: [sql`${key} is not null`],
        distinct: true,
      });
      return joinByOwner(query, scope, pairs);
    }
    return atEndOf(query, scope, steps)((end) => this.keyAt(end));
  }

  /** The conditions that the user may know a row's group. The other rows go to Other. */
  known(scope: Scope, key: Sql): Sql[] {
    const { query, listField } = this;
    const hasReadableLink = () =>
      or([sql`${key} is not null`, hasNoValue(query, scope, listField)]);
    return [
      ...rowReadable(query, scope, [listField.path]),
      ...(seesHiddenLinks(query, listField) ? [hasReadableLink()] : []),
    ];
  }

  /** A key as the database gave it, for comparing with `key`. */
  operand = (found: unknown) =>
    this.subtotal.period
      ? numeral(Number(found))
      : asOperand(this.query, this.listField, this.read(found));

  read(found: unknown): Scalar | null {
    const { period } = this.subtotal;
    const { field } = this.listField;
    if (found === null) return null;
    if (period) return periodName(Number(found), period);
    return field.target ? String(found) : (fromDatabase(found, field) as Scalar);
  }

  /** Adds the labels of entries, or the bounds of periods. Periods are put in date order. */
  async describe(groups: GroupFigure[], locale?: string): Promise<GroupFigure[]> {
    const { query, listField } = this;
    const { period } = this.subtotal;
    const keyed = groups.filter(({ key }) => key !== null);
    if (period) {
      const bounded = keyed.reverse().map((group) => ({
        ...group,
        ...boundsOf(daysOf(String(group.key), period), this.dateType, query.evalContext.timeZone),
      }));
      return [...bounded, ...groups.filter(({ key }) => key === null)];
    }
    if (!listField.field.target) return groups;
    const labeler = await labelerFor(query, this.context.model, listField.path);
    const named = await nameRefs(
      query,
      labeler,
      keyed.map(({ key }) => key),
      locale,
    );
    return groups.map((group) => ({
      ...group,
      label: named.get(String(group.key))?.label || undefined,
    }));
  }
}
