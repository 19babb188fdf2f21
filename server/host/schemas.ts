import type { Data } from '../../core/model/conditions';
import { valueAt } from '../../core/model/fields';
import type { RawSchema } from '../../core/resolve/ModelSource';
import type { Host } from './Host';
import type { Schema, Strapi } from './base/strapi';

/** Where a schema is written, from the app's root. A plugin's own is changed through an extension. */
export function schemaFile({ uid, modelName, category, __filename__ }: Schema): string {
  const [, scope, owner] = /^(api|plugin)::([^.]+)\./.exec(uid) ?? [];
  if (scope)
    return `src/${scope === 'api' ? 'api' : 'extensions'}/${owner}/content-types/${modelName}/schema.json`;
  return category ? `src/components/${category}/${__filename__ ?? `${modelName}.json`}` : uid;
}

/** Strapi writes these types of its own with `strapi.db.query`. Users of the content API are not among them. */
const WRITTEN_BY_QUERY_ENGINE =
  /^(admin::|plugin::(upload|i18n|content-releases|review-workflows)\.|plugin::users-permissions\.(?!user$))/;

export const allSchemas = ({ strapi, refField }: Host): RawSchema[] => [
  ...Object.values(strapi.contentTypes).map((schema) => ({
    ...schema,
    kind: schema.kind ?? 'collectionType',
    attributes: {
      ...(refField !== 'id' && { [refField]: { type: 'string' } }),
      ...schema.attributes,
    },
    file: schemaFile(schema),
    unguarded: WRITTEN_BY_QUERY_ENGINE.test(schema.uid),
  })),
  ...Object.values(strapi.components).map((schema) => ({
    ...schema,
    kind: 'component' as const,
    file: schemaFile(schema),
  })),
];

/** The `default` of each attribute, which Strapi gives a new row that does not send the field. */
export function stockDefaults(strapi: Strapi, uid: string): Data {
  const { attributes = {} } = strapi.components[uid] ?? strapi.contentTypes[uid] ?? {};
  return Object.fromEntries(
    Object.entries(attributes).map(([name, attribute]) => [name, valueAt(attribute, ['default'])]),
  );
}
