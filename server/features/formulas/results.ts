import { canonical, toBig } from '../../../core/conditions/canonical';
import { withFormulas } from '../../../core/conditions/formulas';
import { type Item, itemsAt } from '../../../core/model/components';
import type { Data } from '../../../core/model/conditions';
import { fieldOf, valueAt } from '../../../core/model/fields';
import type { Field, Model } from '../../../core/model/models';
import { columnLimits } from '../../../core/model/numberColumns';
import type { ComponentPath } from '../../../core/model/pickers';
import type { GuardContext } from '../../guard/GuardContext';

/** A formula field of an entry or item that holds something else than its formula gives. */
export interface Mismatch {
  componentPath: ComponentPath;
  model: Model;
  field: Field;
  item: Item;
  stored: string | null;
  result: string | null;
  /** Whether the column can hold the result. */
  fits: boolean;
}

/** The nearest value that the column can hold, if the result is beyond it. */
export function limitPassed(field: Field, result: unknown): string | undefined {
  if (result === null) return undefined;
  const { min = '-1e308', max = '1e308' } = columnLimits(field) ?? {};
  const value = toBig(result);
  if (!value) return Number(result) < 0 ? min : max;
  return value.lt(min) ? min : value.gt(max) ? max : undefined;
}

/** Compares each formula field of a stored row, its components' included, with what it should hold. */
export function mismatches({ query, model: root, modelUses }: GuardContext, row: Data): Mismatch[] {
  const uses = modelUses.filter(({ model }) => model.formulas.length);
  const worked = uses.length ? withFormulas(query.models, root, row) : row;
  return uses.flatMap(({ componentPath, model }) =>
    itemsAt(row, componentPath).flatMap((item) =>
      model.formulas.flatMap((name) => {
        const [field, value] = [fieldOf(model, name), valueAt(worked, [...item.path, name])];
        const [stored, result] = [canonical(item.data[name], 'number'), canonical(value, 'number')];
        const fits = !limitPassed(field, value);
        const mismatch = { componentPath, model, field, item, stored, result, fits };
        return fits && stored === result ? [] : [mismatch];
      }),
    ),
  );
}
