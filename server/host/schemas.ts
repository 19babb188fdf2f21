import type { RawSchema } from '../../core/resolve/Draft';
import type { Host } from './Host';
import type { Schema } from './strapi';

/** Where a schema is written, from the app's root. A plugin's own is changed through an extension. */
export function schemaFile({ uid, modelName, category, __filename__ }: Schema): string {
  const [, scope, owner] = /^(api|plugin)::([^.]+)\./.exec(uid) ?? [];
  if (scope)
    return `src/${scope === 'api' ? 'api' : 'extensions'}/${owner}/content-types/${modelName}/schema.json`;
  return category ? `src/components/${category}/${__filename__ ?? `${modelName}.json`}` : uid;
}

export const allSchemas = ({ strapi, refField }: Host): RawSchema[] => [
  ...Object.values(strapi.contentTypes).map((schema) => ({
    ...schema,
    kind: schema.kind ?? 'collectionType',
    attributes: {
      ...(refField !== 'id' && { [refField]: { type: 'string' } }),
      ...schema.attributes,
    },
    file: schemaFile(schema),
  })),
  ...Object.values(strapi.components).map((schema) => ({
    ...schema,
    kind: 'component' as const,
    file: schemaFile(schema),
  })),
];
