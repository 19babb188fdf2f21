import { itemsAt, pathOf } from '../../../core/model/components';
import type { Data } from '../../../core/model/conditions';
import { valueType } from '../../../core/model/fields';
import { readTyped } from '../../../core/validation/typedNumber';
import type { FormContext } from '../../form/FormContext';
import { itemFieldKey } from '../../form/paths';
import { unreadText } from '../../form/unreadText';

type Context = Pick<FormContext, 'modelUses' | 'viewContext' | 'language' | 't'>;

/** Gives each number field that has a widget, in the entry and in its components. */
export const numberInputs = ({ modelUses }: Context, values: Data) =>
  modelUses.flatMap((use) =>
    Object.values(use.model.fields)
      .filter((field) => field.widgets && valueType(field) === 'number')
      .flatMap((field) =>
        itemsAt(values, use.componentPath).map((item) => ({
          ...use,
          field,
          item,
          key: itemFieldKey(item, field.name),
          value: item.data[field.name],
        })),
      ),
  );

/** Finds the inputs whose text could not be read, and says why. */
export const unreadNumbers = (context: Context, values: Data) =>
  numberInputs(context, values).flatMap((input) => {
    const { field, item, value } = input;
    const { language, viewContext, t } = context;
    const widget = field.widgets?.[viewContext.view];
    const { problem } = readTyped(unreadText(value) ?? '', { field, widget, language });
    return problem
      ? { ...input, path: pathOf(item, field.name), message: t(problem.id, problem.values) }
      : [];
  });
