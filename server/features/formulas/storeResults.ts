import type { Data } from '../../../core/model/conditions';
import type { GuardContext } from '../../guard/GuardContext';
import { numeral, sql } from '../../sql/Sql';
import { operand } from '../../sql/valueTypes';
import { mismatches } from './results';

/**
 * Puts right each formula field of these rows that differs from its formula. This is part of the write
 * that is running, so it has no lifecycles or events of its own.
 */
export async function storeResults(context: GuardContext, rows: Data[]) {
  const { database, options } = context.query;
  for (const { model, field, item, result, fits } of rows.flatMap((row) =>
    mismatches(context, row),
  )) {
    if (!fits) continue;
    const column = database.name(database.columnOf(model.uid, field.name));
    await database.run(
      sql`update ${database.tableOf(model.uid)} set ${column} = ${operand(result, 'number')} where id = ${numeral(Number(item.data.id))}`,
      options,
    );
  }
}
