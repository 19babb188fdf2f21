import type { Field } from '../../../core/model/models';
import type { WidgetProps } from '../../../types';
import type { Choice } from '../Choice';

export interface BuiltInProps extends WidgetProps {
  widget: string;
  field: Field;
  /** The values on offer now. */
  choices: Choice[];
  /** Every listed value, for naming one that is not on offer. */
  listed: Choice[];
  required: boolean;
}

export const isInput = ({ view }: Pick<WidgetProps, 'view'>) =>
  view === 'create' || view === 'edit';
