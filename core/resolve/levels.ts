import { getOwn } from '../model/fields';
import { fieldKeys } from '../schema/field';
import { innerKeys, lastKey } from '../schema/innerKeys';
import type { AnnotationKeys } from '../schema/keys';
import { modelKeys } from '../schema/model';

/** One of the two places for annotations, with what a message needs to say about it. */
export interface Level {
  keys: AnnotationKeys;
  /** Completes "It belongs …". */
  where: string;
  /** A correct value for each key whose form is not obvious. */
  examples: Record<string, string>;
  /** What to write instead of keys that people expect here, where another name alone would not do. */
  advice: [keys: string, advice: string][];
}

const HIDDEN_WHEN = 'Write the opposite condition as "visibleWhen", or put this one in "$not".';
const STRAPI_KEY = 'It is a key of Strapi\'s own, so write it beside the field\'s "type".';

export const TYPE_LEVEL: Level = {
  keys: modelKeys,
  where: 'on the type, in the "pluginOptions.annotations" beside "attributes"',
  examples: {
    filters: '["country"]',
    display: '{ "label": "{name}", "sort": "name:asc" }',
    layout: '{ "style": "tabs", "groups": [{ "name": "Main", "fields": ["name"] }] }',
    highlight: '[{ "when": { "qty": { "$lt": 5 } }, "tone": "danger" }]',
    totals: '["qty", { "field": "price", "fn": "avg" }]',
    computed: '{ "amount": { "expr": "qty * price" } }',
    subtotals: '["country"]',
    columns: '["name", "qty"]',
    export: 'true',
    hideRelations: '{ "toOne": true, "toMany": true }',
    rules: '[{ "assert": { "qty": { "$gt": 0 } }, "message": "Order at least one." }]',
    deny: '[{ "roles": ["Editor"], "actions": ["delete"] }]',
  },
  advice: [
    [
      'fields attributes',
      'In a schema, a field\'s annotations go in that field\'s own "pluginOptions.annotations". In config/plugins they go under "fields".',
    ],
    ['validate', 'It belongs on a field. For a rule across fields, write "rules" here.'],
    [
      'label title displayName',
      'Entries are named by "display", as in "display": "{name}". The type is named by Strapi\'s "info.displayName".',
    ],
    ['tabs sections', 'Write "layout": { "style": "tabs", "groups": [{ "name": "Main" }] }.'],
    ['readOnly', 'It belongs on a field. To lock a whole type for some roles, write "deny" here.'],
  ],
};

export const FIELD_LEVEL: Level = {
  keys: fieldKeys,
  where: 'on a field, in that field\'s "pluginOptions.annotations"',
  examples: {
    cascade: '{ "parent": "country" }',
    narrowBy: '["country"]',
    where: '{ "name": { "$notNull": true } }',
    group: '"Main"',
    span: '6',
    highlight: '{ "when": { "$lt": 5 }, "tone": "danger" }',
    format: '{ "style": "currency", "currency": "USD" } or { "dateStyle": "long" }',
    widget: '{ "name": "slider", "max": 10 }',
    values: '[{ "value": 1, "label": "One" }], { "source": "countries" } or { "file": "list.csv" }',
    hidden: '["list", "create"], or true. A condition goes in "visibleWhen"',
    readOnly: '["edit"], or true. A condition goes in "readOnlyWhen"',
    visibleWhen: '{ "state": "open" }',
    readOnlyWhen: '{ "state": "closed" }',
    audit: '{ "stamp": "user" }',
    formula: '"unitPrice * quantity"',
    fill: '"product.unitPrice"',
    default: '{ "$now": "+14d" } or { "$user": "email" }',
    validate: '{ "required": true, "min": 1 }',
    deny: '[{ "roles": ["Editor"], "actions": ["write"] }]',
  },
  advice: [
    ['hiddenWhen hideWhen hideIf hiddenIf', HIDDEN_WHEN],
    ['visible', 'Write "hidden": true, or a condition as "visibleWhen".'],
    ['editable', 'Write "readOnly": true, or a condition as "readOnlyWhen".'],
    ['requiredWhen requiredIf', 'Write "validate": { "required": true, "when": { … } }.'],
    ['when', 'Write "visibleWhen" or "readOnlyWhen", or put it inside the rule that it limits.'],
    ['rules', 'It belongs on the type. For rules about this field, write "validate" here.'],
    [
      'filter filterable',
      'Limit a relation\'s targets with "where". For the filter bar, name the field in "filters" on the type.',
    ],
    ['total sum aggregate', 'Name the field in "totals" on the type, as in "totals": ["price"].'],
    [
      'color tone',
      'Write "highlight": { "when": …, "tone": "danger" }, or "widget": "color" for a colour picker.',
    ],
    ['unique', 'Write "validate": { "unique": true }.'],
    [
      'computed expr expression',
      'To store a result in this field, write "formula". A value that is not stored goes in "computed" on the type.',
    ],
    ['private', STRAPI_KEY],
  ],
};

export const otherLevel = (level: Level) => (level === TYPE_LEVEL ? FIELD_LEVEL : TYPE_LEVEL);

/** A sentence that shows the key in use, with a space before it. */
export function exampleOf({ examples }: Level, key: string) {
  const example = getOwn(examples, key);
  return example ? ` For example, "${key}": ${example}.` : '';
}

export const innerPaths = (annotations: AnnotationKeys) =>
  Object.entries(annotations).flatMap(([name, { schema }]) => innerKeys(schema, name));

/** The paths at which a key is valid within these annotations, the shallowest first. */
export function pathsTo(key: string, annotations: AnnotationKeys) {
  const depth = (path: string) => path.split(/[.[]/).length;
  return innerPaths(annotations)
    .filter((path) => lastKey(path) === key)
    .sort((a, b) => depth(a) - depth(b));
}
