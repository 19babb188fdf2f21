import { localize } from '../text/localize';
import type { ValueType } from '../model/conditions';
import { isToOneRelation, UNLISTABLE, valueType } from '../model/fields';
import { filterKind } from '../model/listFields';
import { type Highlight, type Model, type Models, PERIODS, type Subtotal } from '../model/models';
import type { Aggregate } from '../schema/basics';
import { resolveCondition, resolveFieldCondition } from './condition';
import type { ModelSource } from './ModelSource';
import { resolveExport } from './export';
import { resolveFilters } from './filterBar';
import { resolveListField, shortenPathLabels } from './listPaths';
import { targetOf } from './paths';
import type { PickerSet } from './PickerSet';
import { AnnotationError, nearestName, within } from './problems';

const TOTAL_TYPES: Partial<Record<Aggregate, ValueType[]>> = {
  sum: ['number'],
  avg: ['number'],
  median: ['number'],
  stddev: ['number'],
  min: ['number', 'date', 'datetime'],
  max: ['number', 'date', 'datetime'],
  checked: ['boolean'],
};

function highlights(models: Models, { model, annotations, fields }: ModelSource): Highlight[] {
  const ofModel = annotations.each('highlight', ({ when, cell, ...look }) => {
    if (cell !== undefined) within(['cell'], () => resolveListField(models, model, cell, 'toOne'));
    return { ...look, cell, when: within(['when'], () => resolveCondition(models, model, when)) };
  });
  const ofFields = fields.flatMap(({ field: { name }, annotations }) =>
    annotations.each('highlight', ({ when, cell, ...look }) => ({
      ...look,
      cell: cell ? name : undefined,
      when: within(['when'], () => resolveFieldCondition(models, model, name, when)),
    })),
  );
  const legends = new Map<string, string>();
  return [...ofModel, ...ofFields].map((rule, id) => {
    const label = localize(rule.label, 'en');
    // Strapi rewrites its URL without encoding it, so the name holds only letters, digits and dashes.
    const slug = label
      ?.toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-');
    if (label && !legends.has(label))
      legends.set(label, slug && ![...legends.values()].includes(slug) ? slug : `label-${id}`);
    return { ...rule, id, legend: legends.get(label ?? '') };
  });
}

function totals(models: Models, { model, annotations }: ModelSource) {
  const resolved = annotations.each('totals', (input) => {
    const {
      field: name,
      fn = 'sum',
      label,
      where,
    } = typeof input === 'string' ? { field: input } : input;
    const condition = where && within(['where'], () => resolveCondition(models, model, where));
    if (name === undefined) {
      if (fn === 'count') return { fn, label, where: condition };
      throw new AnnotationError(
        'Name the "field" to total, or write "fn": "count" to count the rows.',
      );
    }
    const { field, expression } = within(typeof input === 'string' ? [] : ['field'], () =>
      resolveListField(models, model, name, 'toOne'),
    );
    const type = valueType(field);
    const countable = type ?? isToOneRelation(field);
    const wanted = TOTAL_TYPES[fn];
    if (wanted ? !type || !wanted.includes(type) : !countable) {
      throw new AnnotationError(
        `"${fn}" does not apply to the ${expression ? 'computed' : field.type} field "${name}".`,
      );
    }
    return { field: name, fn, label, where: condition };
  });
  return resolved.map((total, id) => ({ ...total, id }));
}

function subtotal(models: Models, model: Model, pickers: PickerSet, key: string): Subtotal {
  const [name = '', ...rest] = key.split(':');
  const { field, path, expression } = resolveListField(models, model, name, 'any');
  if (valueType(field)?.startsWith('date')) {
    const wanted = rest.join(':');
    const period = PERIODS.find((candidate) => candidate === wanted);
    if (period) return { key, field: name, period };
    throw new AnnotationError(
      'A date is broken down by day, week, month, quarter or year.',
      [],
      `${name}:${(wanted && nearestName(wanted, PERIODS)) || 'month'}`,
    );
  }
  if (rest.length)
    throw new AnnotationError(
      `Only a date takes a period, and "${name}" is a ${field.type} field.`,
    );
  if (field.type === 'relation' && path.length === 1) pickers.for([], field);
  if (field.type === 'relation') targetOf(models, field);
  if (!expression && (filterKind(field) === 'values' || field.type.endsWith('integer')))
    return { key, field: name };
  throw new AnnotationError(
    `Totals are broken down by a relation, enumeration, boolean, string, integer or date, which "${name}" is not.`,
  );
}

function column(models: Models, model: Model, name: string) {
  const { field, path } = resolveListField(models, model, name, 'toOne');
  const hasTags = field.type === 'json' && field.values && path.length === 1;
  if (UNLISTABLE.includes(field.type) && !hasTags)
    throw new AnnotationError(`Strapi cannot show the ${field.type} field "${name}" as a column.`);
  if (path.length > 1 && !isToOneRelation(field) && !valueType(field))
    throw new AnnotationError(
      `A path in "columns" ends in one value or one linked entry, which "${name}" does not.`,
    );
  return name;
}

export function resolveList(models: Models, source: ModelSource, pickers: PickerSet) {
  const { model, annotations } = source;
  model.highlights = highlights(models, source);
  model.totals = totals(models, source);
  model.subtotals = annotations.each('subtotals', (key) => subtotal(models, model, pickers, key));
  model.filters = resolveFilters(models, source, pickers);
  const columns = annotations.each('columns', (name) => column(models, model, name));
  if (columns.length) model.columns = [...new Set(columns)];
  model.export = resolveExport(models, source);
  shortenPathLabels(model);
}
