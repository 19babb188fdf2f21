/** Short ways to write schema files. */

export const field = (type, annotations, more = {}) => ({
  type,
  ...more,
  ...((annotations || more.pluginOptions) && {
    pluginOptions: { ...more.pluginOptions, annotations },
  }),
});

export const translated = { pluginOptions: { i18n: { localized: true } } };

const relation = (kind) => (target, annotations, more) =>
  field('relation', annotations, { relation: kind, target: `api::${target}.${target}`, ...more });
export const toOne = relation('manyToOne');
export const toMany = relation('manyToMany');
export const listing = relation('oneToMany');
export const repeatable = (name, annotations, more) =>
  field('component', annotations, { component: `fx.${name}`, repeatable: true, ...more });
export const single = (name, annotations) =>
  field('component', annotations, { component: `fx.${name}`, repeatable: false });
export const zone = (names, annotations) =>
  field('dynamiczone', annotations, { components: names.map((name) => `fx.${name}`) });

const title = (name) => name[0].toUpperCase() + name.slice(1);

export function type(
  name,
  attributes,
  { annotations, drafts = false, locales = false, kind = 'collectionType', api = false } = {},
) {
  const factory = (make) =>
    `module.exports = require('@strapi/strapi').factories.createCore${make}('api::${name}.${name}');\n`;
  return {
    [`src/api/${name}/content-types/${name}/schema.json`]: {
      kind,
      collectionName: `${name}s`,
      info: { singularName: name, pluralName: `${name}s`, displayName: title(name) },
      options: { draftAndPublish: drafts },
      pluginOptions: { annotations, ...(locales && translated.pluginOptions) },
      attributes,
    },
    // Strapi 4 fails on a localized type that has no routes.
    ...((api || locales) && {
      [`src/api/${name}/routes/${name}.js`]: factory('Router'),
      [`src/api/${name}/controllers/${name}.js`]: factory('Controller'),
      [`src/api/${name}/services/${name}.js`]: factory('Service'),
    }),
  };
}

export const component = (name, attributes, annotations) => ({
  [`src/components/fx/${name}.json`]: {
    collectionName: `components_fx_${name}s`,
    info: { displayName: title(name) },
    pluginOptions: { annotations },
    attributes,
  },
});
