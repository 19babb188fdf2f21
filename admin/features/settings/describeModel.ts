import type { Condition, Expression, Term } from '../../../core/model/conditions';
import { isBlank, isData } from '../../../core/model/fields';
import type { Model } from '../../../core/model/models';

const SIGNS: Record<string, string> = { eq: '=', lt: '<', lte: '≤', gt: '>', gte: '≥' };
const FIELD_KEYS = [
  'label',
  'description',
  'placeholder',
  'format',
  'widgets',
  'values',
  'hidden',
  'readOnly',
  'visibleWhen',
  'readOnlyWhen',
  'audit',
  'order',
  'span',
  'deny',
] as const;
const MODEL_KEYS = ['display', 'filters', 'columns', 'subtotals', 'hidden', 'deny'] as const;
const MAX_ITEMS = 30;

/**
 * Writes a resolved condition, term or expression as a formula. It gives nothing for any other
 * value.
 */
function formula(node: Condition | Term | Expression): string | undefined {
  switch (node.kind) {
    case 'and':
    case 'or':
      return `(${node.of.map(formula).join(` ${node.kind} `)})`;
    case 'not':
      return `not ${formula(node.of)}`;
    case 'some':
      return node.of
        ? `some ${node.path.join('.')} has ${formula(node.of)}`
        : `${node.path.join('.')} is linked`;
    case 'null':
      return `${formula(node.term)} is empty`;
    case 'compare':
      return `${formula(node.left)} ${SIGNS[node.operator] ?? node.operator} ${formula(node.right)}`;
    case 'arithmetic':
      return `(${formula(node.left)} ${node.operator} ${formula(node.right)})`;
    case 'field':
      return node.path.join('.');
    case 'computed':
      return formula(node.expression);
    case 'value':
      return JSON.stringify(node.value);
    case 'number':
      return node.value;
    case 'now':
      return `$now${node.amount ? ` ${node.amount}${node.unit}` : ''}`;
    case 'user':
      return `$user.${node.field}`;
    case 'count':
      return `count(${node.path.join('.')})`;
    case 'aggregate':
      return `${node.fn}(${node.path.join('.')}, ${formula(node.of)})`;
    case 'abs':
    case 'floor':
    case 'ceil':
    case 'day':
      return `${node.kind}(${formula(node.of)})`;
    case 'if':
      return `if(${[node.test, node.then, node.otherwise].map(formula).join(', ')})`;
    case 'truth':
      return formula(node.test);
    case 'round':
      return `round(${formula(node.of)}, ${node.digits})`;
    case 'coalesce':
      return `coalesce(${node.of.map(formula).join(', ')})`;
  }
}

const isSet = (value: unknown) =>
  !isBlank(value) && value !== false && !(isData(value) && !Object.keys(value).length);

function show(value: unknown): string {
  if (Array.isArray(value))
    return `[${value.slice(0, MAX_ITEMS).map(show).join(', ')}${value.length > MAX_ITEMS ? ', …' : ''}]`;
  if (!isData(value)) return String(value);
  const parts = Object.entries(value).filter(
    ([key, inner]) => key !== 'id' && key !== 'legend' && isSet(inner),
  );
  return (
    formula(value as Condition) ??
    `{ ${parts.map(([key, inner]) => `${key}: ${show(inner)}`).join(', ')} }`
  );
}

/**
 * A model's resolved annotations, one to a line. The keys are the annotations' own names, which are
 * not translated.
 */
export function describeModel(model: Model): [string, string][] {
  const { edit, create } = model.layouts ?? {};
  const lines: [string, unknown][] = [
    ...MODEL_KEYS.map((key): [string, unknown] => [
      key,
      key === 'subtotals' ? model.subtotals.map((each) => each.key) : model[key],
    ]),
    ['export', model.export && (model.export.columns ?? true)],
    ['layout', edit],
    ['layout.create', show(create) === show(edit) ? undefined : create],
    ...model.pickers.flatMap(({ key, parents, where }): [string, unknown][] => [
      ...parents.map(
        ({ field, hops, scalar, whenEmpty, autoSelect, enforce }): [string, unknown] => {
          const via = [
            ...hops.map((hop) => (hop.backTo ? `←${hop.field}` : hop.field)),
            ...(scalar ? [scalar] : []),
          ].join('.');
          return [
            `${key}: cascade`,
            { parent: field, via, whenEmpty, autoSelect, enforce: String(enforce) },
          ];
        },
      ),
      [`${key}: where`, where],
    ]),
    ...(['highlights', 'totals', 'computed', 'rules'] as const).flatMap((key) =>
      model[key].map((each): [string, unknown] => [key, each]),
    ),
    ...Object.values(model.fields).map((field): [string, unknown] => [
      field.name,
      Object.fromEntries(
        FIELD_KEYS.filter((key) => isSet(field[key])).map((key) => [key, field[key]]),
      ),
    ]),
  ];
  return lines.filter(([, value]) => isSet(value)).map(([key, value]) => [key, show(value)]);
}
