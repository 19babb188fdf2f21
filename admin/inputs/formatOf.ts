import type { Field } from '../../core/model/models';
import type { Format } from '../../core/schema/basics';

/** A field's `format`, or the one that its widget implies. */
export function formatOf({
  format,
  widgets = {},
}: Pick<Field, 'format' | 'widgets'>): Format | undefined {
  const widget = Object.values(widgets).find(
    (each) => each?.name === 'currency' || each?.name === 'percent',
  );
  if (!widget) return format;
  if (widget.name === 'currency')
    return {
      style: 'currency',
      ...format,
      currency: (widget.params.currency as string | undefined) ?? format?.currency,
    };
  const style =
    widget.params.whole === 100
      ? ({ style: 'unit', unit: 'percent' } as const)
      : ({ style: 'percent' } as const);
  return {
    maximumFractionDigits: Math.max(2, format?.minimumFractionDigits ?? 0),
    ...style,
    ...format,
  };
}
