import { valueType } from '../model/fields';
import type { Field } from '../model/models';
import { AnnotationError } from './problems';

/** A spreadsheet writes a boolean in its own language. */
const TRUE = /^(true|yes|1|vrai|wahr|verdadero|verdadeiro|vero|waar|prawda|sant|истина)$/i;
const FALSE = /^(false|no|0|faux|falsch|falso|onwaar|fałsz|falskt|ложь)$/i;

const WITH_COMMA = /^-?\d+,\d+$/;
const MAYBE_THOUSANDS = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/** Gives a function that turns a cell into what the field stores. The whole column shows what a comma means. */
export function cellReader(field: Field, column: string[]) {
  const type = valueType(field);
  const hasDecimalCommas = column.some(
    (cell) => WITH_COMMA.test(cell) && !MAYBE_THOUSANDS.test(cell),
  );
  return (cell: string) => {
    if (type === 'boolean') return TRUE.test(cell) || (FALSE.test(cell) ? false : cell);
    if (type !== 'number') return cell;
    if (MAYBE_THOUSANDS.test(cell) && cell.includes(',') !== hasDecimalCommas) {
      const [whole, fraction] = [cell.replace(/[.,]/, ''), `${cell.replace('.', ',')}0`];
      throw new AnnotationError(`This can be read in two ways. Write ${whole} or ${fraction}.`);
    }
    if (!/^-?\d+([.,]\d+)?$/.test(cell))
      throw new AnnotationError(
        'Expected a number in plain digits, such as 1234.5, without a unit, an exponent or a separator for thousands.',
      );
    return WITH_COMMA.test(cell) ? cell.replace(',', '.') : cell;
  };
}
