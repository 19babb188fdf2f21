import { canonical } from '../../core/conditions/canonical';
import type { Condition, Scalar } from '../../core/model/conditions';
import { valueType } from '../../core/model/fields';
import type { Field } from '../../core/model/models';
import type { Tone } from '../../core/schema/basics';

/** One value that a field offers, with its label in the editor's language. */
export interface Choice {
  value: Scalar;
  label: string;
  tone?: Tone;
  when?: Condition;
}

/** Whether two values of a field are equal, however each is written. */
export const isSame = (field: Field, a: unknown, b: unknown) =>
  canonical(a, valueType(field) ?? 'text') === canonical(b, valueType(field) ?? 'text');
