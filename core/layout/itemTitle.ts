import { compute } from '../conditions/compute';
import type { Data, EvalContext } from '../model/conditions';
import { valueAt } from '../model/fields';
import type { Model, TitleSlot } from '../model/models';
import { labelSlot, LabelTemplate, slotText } from '../text/LabelTemplate';
import { localize } from '../text/localize';

/** Gives a function that writes the title of an item of this component. It is empty while its values are. */
export function titleWriter({ title = [] }: Model, language: string, timeZone: string) {
  const slots = title.filter((part) => typeof part !== 'string');
  const template = new LabelTemplate(
    title.map((part) =>
      typeof part === 'string' ? part : labelSlot(part.path, part.field, { language, timeZone }),
    ),
  );
  return (data: Data, evalContext: EvalContext) =>
    template.fill(
      template.slots.map((slot, index) => {
        const { expression } = slots[index] as TitleSlot;
        const value = expression
          ? compute(expression, data, evalContext)?.toFixed()
          : valueAt(data, slot.path);
        const listed = slot.field.values?.items.find((item) => item.value === value);
        return localize(listed?.label, language) ?? slotText(slot, value);
      }),
    );
}
