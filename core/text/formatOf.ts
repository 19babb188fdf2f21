import type { Field, Widget } from '../model/models';
import type { Format } from '../schema/basics';

/** By how many places a widget moves the point of the stored value. */
export const scaleOf = (widget: Widget | undefined) =>
  widget?.name === 'percent' && widget.params.whole !== 100 ? 2 : 0;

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
