import { localize } from '../text/localize';
import type { ValueType } from '../model/conditions';
import { getOwn, valueType, UNLISTABLE } from '../model/fields';
import type { Highlight, Model, Models, Subtotal } from '../model/models';
import type { Aggregate } from '../schema/basics';
import { resolveCondition, resolveFieldCondition } from './condition';
import type { ModelSource } from './ModelSource';
import { resolveExpression } from './expression';
import { findField } from './paths';
import type { PickerSet } from './PickerSet';
import { checkFormat } from './presentation';
import { AnnotationError, nearestName, within } from './problems';

const PERIODS = ['day', 'month', 'year'] as const;

const TOTAL_TYPES: Partial<Record<Aggregate, ValueType[]>> = {
  sum: ['number'],
  avg: ['number'],
  median: ['number'],
  stddev: ['number'],
  min: ['number', 'date', 'datetime'],
  max: ['number', 'date', 'datetime'],
  checked: ['boolean'],
};

/** A field of the model, or nothing for a computed column. */
function column(model: Model, name: string) {
  const computed = model.computed.map((candidate) => candidate.name);
  return computed.includes(name) ? undefined : findField(model, name, computed);
}

export function resolveComputed(models: Models, { model, annotations }: ModelSource) {
  annotations.resolve('computed', (columns, place) => {
    for (const [name, { expr, label, format }] of Object.entries(columns)) {
      place.at(name).attempt(() => {
        if (getOwn(model.fields, name) || name === 'status')
          throw new AnnotationError(`"${name}" is already the name of a field.`);
        if (format) within(['format'], () => checkFormat(format, 'number'));
        const expression = within(['expr'], () => resolveExpression(models, model, expr));
        model.computed.push({ name, expression, label, format });
      });
    }
  });
}

function highlights(models: Models, { model, annotations, fields }: ModelSource): Highlight[] {
  const ofModel = annotations.each('highlight', ({ when, cell, ...look }) => {
    if (cell !== undefined) within(['cell'], () => column(model, cell));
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
    const field = within(typeof input === 'string' ? [] : ['field'], () => column(model, name));
    const type = field ? valueType(field) : 'number';
    const countable = type ?? (field?.type === 'relation' && field.target && !field.many);
    const wanted = TOTAL_TYPES[fn];
    if (wanted ? !type || !wanted.includes(type) : !countable) {
      throw new AnnotationError(
        `"${fn}" does not apply to the ${field?.type ?? 'computed'} field "${name}".`,
      );
    }
    return {
      field: name,
      fn,
      label,
      where: where && within(['where'], () => resolveCondition(models, model, where)),
    };
  });
  return resolved.map((total, id) => ({ ...total, id }));
}

function subtotal(model: Model, pickers: PickerSet, key: string): Subtotal {
  const [name = '', ...rest] = key.split(':');
  const field = findField(model, name);
  const type = valueType(field);
  if (type === 'date' || type === 'datetime') {
    const wanted = rest.join(':');
    const period = PERIODS.find((candidate) => candidate === wanted);
    if (period) return { key, field: name, period };
    throw new AnnotationError(
      'A date is broken down by day, month or year.',
      [],
      `${name}:${wanted ? nearestName(wanted, PERIODS) : 'month'}`,
    );
  }
  if (rest.length)
    throw new AnnotationError(
      `Only a date takes a period, and "${name}" is a ${field.type} field.`,
    );
  if (field.type === 'relation' && !field.many) pickers.for([], field);
  else if (type !== 'boolean' && type !== 'text' && !(type && field.values)) {
    throw new AnnotationError(
      `Totals are broken down by a to-one relation, enumeration, boolean, string or date, which "${name}" is not.`,
    );
  }
  return { key, field: name };
}

function filters({ model, annotations }: ModelSource, pickers: PickerSet): string[] {
  if (annotations.get('filters')) {
    const named = annotations.each('filters', (name) => {
      const field = findField(model, name);
      if (field.type === 'relation') pickers.for([], field);
      else if (!isChoice(model, name))
        throw new AnnotationError(
          `The filter bar takes relations, enumerations, booleans and value lists, which "${name}" is not.`,
        );
      return name;
    });
    return [...new Set(named)];
  }
  // Every field in a cascade, parents first.
  const chain = (name: string): string[] => {
    const picker = pickers.find(name);
    if (!picker) return isChoice(model, name) ? [name] : [];
    return picker.narrows ? [] : [...picker.parents.flatMap((parent) => chain(parent.field)), name];
  };
  const children = model.pickers.filter(
    (picker) => !picker.componentPath.length && picker.parents.some(({ helper }) => !helper),
  );
  return [...new Set(children.flatMap((picker) => chain(picker.field)))];
}

function isChoice(model: Model, name: string) {
  const field = findField(model, name);
  return Boolean(valueType(field) && (field.enum ?? field.values ?? field.type === 'boolean'));
}

export function resolveList(models: Models, source: ModelSource, pickers: PickerSet) {
  const { model, annotations } = source;
  model.highlights = highlights(models, source);
  model.totals = totals(models, source);
  model.subtotals = annotations.each('subtotals', (key) => subtotal(model, pickers, key));
  model.filters = filters(source, pickers);
  const columns = annotations.each('columns', (name) => {
    const type = column(model, name)?.type ?? '';
    if (UNLISTABLE.includes(type)) {
      throw new AnnotationError(`Strapi cannot show the ${type} field "${name}" as a column.`);
    }
    return name;
  });
  if (columns.length) model.columns = [...new Set(columns)];
}
