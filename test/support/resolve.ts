import { describeProblem, AnnotationError } from '../../core/resolve/problems';
import { resolveModels } from '../../core/resolve/resolveModels';

const relation = (relation, target, more) => ({ type: 'relation', relation, target, ...more });

const TYPES = {
  order: {
    name: { type: 'string' },
    qty: { type: 'integer' },
    limit: { type: 'integer' },
    price: { type: 'decimal' },
    big: { type: 'biginteger' },
    paid: { type: 'boolean' },
    day: { type: 'date' },
    at: { type: 'datetime' },
    extra: { type: 'json' },
    secret: { type: 'password' },
    state: { type: 'enumeration', enum: ['open', 'closed'] },
    country: relation('manyToOne', 'country'),
    city: relation('manyToOne', 'city'),
    twin: relation('manyToOne', 'twin'),
    lines: { type: 'component', component: 'line', repeatable: true },
  },
  country: {
    name: { type: 'string' },
    cities: relation('oneToMany', 'city', { mappedBy: 'country' }),
  },
  city: {
    name: { type: 'string' },
    country: relation('manyToOne', 'country', { inversedBy: 'cities' }),
  },
  twin: { left: relation('manyToOne', 'country'), right: relation('manyToOne', 'country') },
  line: {
    qty: { type: 'integer' },
    price: { type: 'decimal' },
    city: relation('manyToOne', 'city'),
  },
};

/** The small app above, with annotations by "type" or "type.field". */
export const schemasWith = (annotations = {}) =>
  Object.entries(TYPES).map(([uid, attributes]) => ({
    uid,
    file: `${uid}.json`,
    kind: uid === 'line' ? 'component' : 'collectionType',
    pluginOptions: { annotations: annotations[uid] },
    attributes: Object.fromEntries(
      Object.entries(attributes).map(([name, attribute]) => [
        name,
        { ...attribute, pluginOptions: { annotations: annotations[`${uid}.${name}`] } },
      ]),
    ),
  }));

export const appResources = {
  sources: ['countries'],
  validators: ['vat'],
  readFile(file) {
    throw new AnnotationError(`There is no file "${file}" in the app.`);
  },
};

export function resolve(annotations, overlay) {
  const { models, problems } = resolveModels(schemasWith(annotations), overlay, appResources);
  return {
    models,
    order: models.order,
    problems,
    messages: problems.map((problem) =>
      describeProblem(problem).replace('pluginOptions.annotations.', ''),
    ),
  };
}

/** What a field of the order gets from a value file: its pairs of value and label, and the problems. */
export function readList(content, options = {}, field = 'name') {
  const { models, problems } = resolveModels(
    schemasWith({ [`order.${field}`]: { values: { file: 'list.csv', ...options } } }),
    undefined,
    { readFile: () => Buffer.from(content) },
  );
  return {
    pairs: models.order.fields[field].values?.items.map(({ value, label }) => [value, label]),
    said: problems.map(({ severity, cause }) => `${severity}: ${cause}`),
  };
}
