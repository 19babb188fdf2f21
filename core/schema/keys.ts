import type { z } from 'zod';
import { closed } from './basics';

/** What the rest of the plugin must know about an annotation key. Each key states it beside its schema. */
export interface KeyTraits {
  /**
   * - `guard`: the write guard enforces it. A broken one stops the start in production.
   * - `roles`: it takes rights away. A broken one stops the start too.
   * - `stamp`: the write guard fills the field.
   * - `list`: it is about the list, which only a collection type has.
   * - `display`: it changes only what the admin shows.
   */
  kind: 'guard' | 'roles' | 'stamp' | 'list' | 'display';
  /** Set if it is not for components. A list key never is. */
  contentTypesOnly?: true;
  /** Set if its list items or entries stand alone, so that a broken one does not skip the others. */
  itemwise?: true;
}

export interface AnnotationKey<Schema extends z.ZodType = z.ZodType> extends KeyTraits {
  schema: Schema;
}

export type AnnotationKeys = Record<string, AnnotationKey>;

export const key = <Schema extends z.ZodType>(
  traits: KeyTraits,
  schema: Schema,
): AnnotationKey<Schema> => ({ ...traits, schema });

/** The schema of an `annotations` object that may have any of these keys. */
export function annotationsOf<Keys extends AnnotationKeys>(keys: Keys) {
  const shape = Object.entries(keys).map(([name, { schema }]) => [name, schema]);
  return closed(
    Object.fromEntries(shape) as { [Name in keyof Keys]: Keys[Name]['schema'] },
  ).partial();
}

export const keysWhere = <Keys extends AnnotationKeys>(
  keys: Keys,
  test: (key: KeyTraits) => unknown,
) =>
  Object.entries(keys).flatMap(([name, traits]) =>
    test(traits) ? [name as keyof Keys & string] : [],
  );
