import { z } from 'zod';

/** The dotted paths of the keys within a schema, such as `groups[].collapsed`. */
export function innerKeys(schema: z.core.$ZodType, path: string): string[] {
  if (schema instanceof z.ZodOptional) return innerKeys(schema.unwrap(), path);
  if (schema instanceof z.ZodArray) return innerKeys(schema.element, `${path}[]`);
  if (schema instanceof z.ZodRecord) return innerKeys(schema.valueType, `${path}.<name>`);
  if (schema instanceof z.ZodUnion)
    return schema.options.flatMap((option) => innerKeys(option, path));
  if (!(schema instanceof z.ZodObject)) return [];
  return Object.entries<z.core.$ZodType>(schema.shape).flatMap(([key, inner]) => [
    `${path}.${key}`,
    ...innerKeys(inner, `${path}.${key}`),
  ]);
}

export const lastKey = (path: string) => path.slice(path.lastIndexOf('.') + 1);
