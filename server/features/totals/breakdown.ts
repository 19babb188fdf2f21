import { z } from 'zod';
import type { GroupFigure } from '../../../core/api';
import type { Scalar } from '../../../core/model/conditions';
import { fieldOf, valueType } from '../../../core/model/fields';
import type { Subtotal } from '../../../core/model/models';
import { defineRoute, type RouteContext } from '../../runtime/defineRoute';
import { word } from '../../runtime/requestSchemas';
import { EntryLabeler } from '../../query/EntryLabeler';
import { narrowed } from '../../query/load';
import type { Scope, From } from '../../query/ScopedQuery';
import { and, isIn, or, sql, type Sql } from '../../sql/Sql';
import { fromDatabase, operand } from '../../sql/valueTypes';
import { matching } from '../../list/matching';
import { countOf, computeFigures, totalSql } from './figures';
import { boundsOf, periodKey } from './periods';
import { readableList, rowReadable } from '../../list/readable';

const MAX_GROUPS = 12;
const MAX_PERIODS = 36;

/** One way to group rows. `known` holds for the rows whose group the user may read; the rest go to Other. */
interface Dimension {
  key: Sql;
  known: Sql[];
  operand(key: Scalar): Sql;
  read(key: unknown): Scalar;
  describe(groups: GroupFigure[]): Promise<GroupFigure[]> | GroupFigure[];
}

async function dimension(
  { query, model }: RouteContext,
  scope: Scope,
  from: () => From,
  { field: name, period }: Subtotal,
): Promise<Dimension> {
  const field = fieldOf(model, name);
  const known = rowReadable(query, scope, [[name]]);
  const picker = model.pickers.find(({ key }) => key === name);
  if (picker) {
    const key = query.at(scope, [name], query.ref);
    // This only tells a row with no link from one whose link the user may not read, which goes to Other.
    const unrestricted = query.ignoringRights();
    const hidden = query.options.access?.read(picker.target) !== true;
    return {
      key,
      known: hidden
        ? [
            ...known,
            or([
              sql`${key} is not null`,
              sql`${unrestricted.at(scope, [name], unrestricted.ref)} is null`,
            ]),
          ]
        : known,
      operand: (ref) => operand(ref, query.host.refField === 'id' ? 'number' : 'text'),
      read: String,
      async describe(groups) {
        const labeler = await EntryLabeler.forPicker(query, picker);
        const all = query.open(labeler.model);
        const named = await labeler.entries(
          narrowed(
            all,
            query.hasRef(
              all.scope,
              groups.map(({ key }) => key),
            ),
            ...query.editable(all.scope),
          ),
        );
        return groups.map((group) => ({
          ...group,
          label: named.find(({ ref }) => ref === group.key)?.label || undefined,
        }));
      },
    };
  }

  const type = valueType(field) ?? 'text';
  const value = query.value(scope, [name]);
  if (period && (type === 'date' || type === 'datetime')) {
    return {
      key: await periodKey(query, from, value, period, type, MAX_PERIODS),
      known,
      operand: (key) => operand(key, 'text'),
      read: String,
      describe: (groups) => {
        const dated = groups.filter(({ key }) => key !== null).reverse();
        const bounded = dated.map((group) => ({
          ...group,
          ...boundsOf(String(group.key), period, type, query.evalContext.timeZone),
        }));
        return [...bounded, ...groups.filter(({ key }) => key === null)];
      },
    };
  }
  const exactly = (text: Sql) => (type === 'text' ? query.dialect.bytes(text) : text);
  return {
    key: type === 'text' ? sql`nullif(${exactly(value)}, '')` : query.output(scope, [name]),
    known,
    operand: (key) => exactly(operand(key, field.type === 'biginteger' ? 'text' : type)),
    read: (key) => fromDatabase(key, field) as Scalar,
    describe: (groups) => groups,
  };
}

/** One total, or the number of rows, for each group of the rows that the list matches. */
export const breakdown = defineRoute('breakdown', {
  body: z.object({ by: word, total: z.int().optional() }),
  async answer(context, { by, total: id }) {
    const { query, model, access, plugin } = context;
    const list = readableList(query.models, model, access);
    const subtotal = list.subtotals.find(({ key }) => key === by);
    const total = list.totals.find((candidate) => candidate.id === id);
    if (!subtotal || (id !== undefined && !total))
      throw new plugin.errors.ValidationError(`${model.name} has no such breakdown for you.`);

    const { scope, highlighted, from } = await matching(context);
    const groups = await dimension(context, scope, () => from(highlighted), subtotal);
    const wanted = [total ? totalSql(query, scope, total) : countOf([]), countOf([])];
    const figure = ({ figures: [value = null, rows] }: { figures: (string | null)[] }) => ({
      value,
      rows: Number(rows),
    });

    const most = subtotal.period ? MAX_PERIODS : MAX_GROUPS;
    const grouping = {
      key: groups.key,
      by: subtotal.period ? 'key' : 'figure',
      limit: most + 1,
    } as const;
    const found = await computeFigures(
      query,
      from([...highlighted, ...groups.known]),
      wanted,
      grouping,
    );
    const kept = found.slice(0, most).map((group) => ({
      ...figure(group),
      key: group.key === null ? null : groups.read(group.key),
    }));
    const result = { groups: await groups.describe(kept) };
    if (found.length <= most && !groups.known.length) return result;

    const keys = kept.flatMap(({ key }) => (key === null ? [] : [groups.operand(key)]));
    const shown = or([
      isIn(groups.key, keys),
      ...(keys.length < kept.length ? [sql`${groups.key} is null`] : []),
    ]);
    const rest = sql`case when ${and([...groups.known, shown])} then 1 else 0 end = 0`;
    const [other] = (await computeFigures(query, from([...highlighted, rest]), wanted)).map(figure);
    return { ...result, other: other?.rows ? other : undefined };
  },
});
