import type { EvalContext, Scalar } from '../model/conditions';
import { valueType } from '../model/fields';
import type { Field } from '../model/models';
import { canonical, constantOf } from './canonical';

/** The value that a field's `default` gives now. `$user` gives none without an admin user. */
export function defaultOf(field: Field, evalContext: EvalContext): Scalar | undefined {
  const type = valueType(field);
  const value = field.default && type ? constantOf(field.default, type, evalContext) : null;
  if (value === null || !type || type === 'boolean') return value ?? undefined;
  const text = canonical(value, type) ?? undefined;
  return type === 'number' && field.type !== 'biginteger' ? Number(text) : text;
}
