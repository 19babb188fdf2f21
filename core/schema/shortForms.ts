import { z } from 'zod';
import { name } from './basics';
import { fieldKeys } from './field';
import { annotationsOf } from './keys';
import { modelKeys } from './model';

/** The key of a remark, which any object in an annotation may have. */
export const COMMENT = '$comment';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function withoutComments(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutComments);
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => key !== COMMENT)
      // A validator gets its parameters as they were written.
      .map(([key, inner]) => [key, key === 'params' ? inner : withoutComments(inner)]),
  );
}

/** An annotation's value in its long form, which is the only one that is checked and resolved. */
export function longForm(key: string, written: unknown): unknown {
  const value = withoutComments(written);
  if (key === 'narrowBy' && typeof value === 'string') return [value];
  if (key === 'display' && typeof value === 'string') return { label: value };
  if (key !== 'computed' || !isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([column, expr]) => [
      column,
      typeof expr === 'string' ? { expr } : expr,
    ]),
  );
}

const orText = <Long extends z.ZodType>(long: Long) =>
  z.union([name, long]).describe(long.description ?? '');

const computed = modelKeys.computed.schema;

/** What an author may write, short forms included. The JSON Schema and the exported types come from these. */
export const writtenModelAnnotations = annotationsOf(modelKeys).extend({
  display: orText(modelKeys.display.schema).optional(),
  computed: z
    .record(computed.keyType, z.union([name, computed.valueType]))
    .describe(computed.description ?? '')
    .optional(),
});

export const writtenFieldAnnotations = annotationsOf(fieldKeys).extend({
  narrowBy: orText(fieldKeys.narrowBy.schema).optional(),
});

export type WrittenModelAnnotations = z.infer<typeof writtenModelAnnotations>;
export type WrittenFieldAnnotations = z.infer<typeof writtenFieldAnnotations>;
