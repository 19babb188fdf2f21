import type { ComponentType } from 'react';
import type { BuiltInWidget } from '../../../core/resolve/builtInWidgets';
import { Address } from './Address';
import type { BuiltInProps } from './BuiltInProps';
import { Checkboxes, Radio, Select } from './choiceWidgets';
import { Badge, Color } from './colorWidgets';
import { MultiSelect } from './MultiSelect';
import { NumberBox } from './NumberBox';
import { Progress, Rating, Slider } from './numberWidgets';

const COMPONENTS: Record<BuiltInWidget, ComponentType<BuiltInProps>> = {
  select: Select,
  radio: Radio,
  checkboxes: Checkboxes,
  multiselect: MultiSelect,
  slider: Slider,
  rating: Rating,
  color: Color,
  currency: NumberBox,
  percent: NumberBox,
  badge: Badge,
  progress: Progress,
  link: Address,
  email: Address,
  phone: Address,
};

/** Draws the built-in widget that the props name. */
export function BuiltIn(props: BuiltInProps) {
  const Component = COMPONENTS[props.widget as BuiltInWidget];
  return <Component {...props} />;
}
