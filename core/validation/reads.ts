import jsonLogic from 'json-logic-js';
import type { Data, Path } from '../model/conditions';
import { listOf, getOwn } from '../model/fields';
import { computedInForm } from '../model/formFields';
import type { Field, Model, Rule, TitleSlot } from '../model/models';
import type { Picker } from '../model/pickers';
import { conditionReads, expressionReads, termReads, treePath } from '../model/trees';

export function visibilityReads(model: Model, field: Field | undefined): Path[] {
  const stock = field?.stockVisibleWhen
    ? (jsonLogic.uses_data(field.stockVisibleWhen as Data) as unknown[])
    : [];
  return [
    ...Object.values(field?.visibleWhen ?? {}).flatMap((condition) => conditionReads(condition)),
    ...stock
      .map((name) => String(name).split('.').slice(0, 1))
      .filter(([name = '']) => getOwn(model.fields, name)),
  ];
}

export function ruleReads(model: Model, { check, field, when }: Rule): Path[] {
  const everything = Object.values(model.fields).filter(
    ({ type }) => type !== 'password' && type !== 'dynamiczone',
  );
  return [
    ...listOf(field).map((name) => [name]),
    ...conditionReads(when),
    ...(check.kind === 'assert' ? conditionReads(check.condition) : []),
    ...(check.kind === 'min' || check.kind === 'max' ? termReads(check.limit) : []),
    ...(check.kind === 'unique' ? check.with.map((name) => [name]) : []),
    // A registered validator sees the item's own values and its to-one links.
    ...(check.kind === 'use'
      ? everything.filter(({ many, system }) => !many && !system).map(({ name }) => [name])
      : []),
  ];
}

export const valueListReads = (field: Field) =>
  (field.values?.items ?? []).flatMap(({ when }) => conditionReads(when));

/** What the write guard reads of a model to judge its rules, and those of the components in it. */
export function validationReads(model: Model): Path[] {
  const holders = Object.values(model.fields).filter(
    ({ type }) => type === 'component' || type === 'dynamiczone',
  );
  const judged = [...model.rules.map(({ field }) => getOwn(model.fields, field ?? '')), ...holders];
  return [
    ...model.rules.flatMap((rule) => ruleReads(model, rule)),
    ...judged.flatMap((field) => visibilityReads(model, field)),
  ];
}

/** What it reads to judge the model's value lists. */
export const listedValueReads = (model: Model): Path[] =>
  Object.values(model.fields)
    .filter(({ values }) => values && !values.allowOther)
    .flatMap((field) => [[field.name], ...valueListReads(field)]);

export const enforcedParents = (picker: Picker) => picker.parents.filter(({ enforce }) => enforce);

/** What the write guard reads of an entry to judge one picker: the child, and then each parent. */
export function cascadeReads(picker: Picker): Path[] {
  const parents = enforcedParents(picker).map(({ depth, field }) => [
    ...treePath(picker.componentPath.slice(0, depth)),
    field,
  ]);
  return picker.where || parents.length
    ? [[...treePath(picker.componentPath), picker.field], ...parents]
    : [];
}

export const titleSlots = ({ title = [] }: Model) =>
  title.filter((part) => typeof part !== 'string');

export const slotReads = ({ path, expression }: TitleSlot): Path[] =>
  expression ? expressionReads(expression) : [path];

/** What the form reads of a model to show, lock, fill and check its fields, and to title its items. */
export const formReads = (model: Model): Path[] => [
  ...computedInForm(model).flatMap(({ expression, inForm }) => [
    ...expressionReads(expression),
    ...Object.values(inForm?.visibleWhen ?? {}).flatMap((condition) => conditionReads(condition)),
  ]),
  ...titleSlots(model).flatMap(slotReads),
  ...model.rules
    .filter(({ check }) => check.kind !== 'use')
    .flatMap((rule) => ruleReads(model, rule)),
  ...Object.values(model.fields).flatMap((field) => [
    ...visibilityReads(model, field),
    ...conditionReads(field.readOnlyWhen),
    ...valueListReads(field),
    ...(field.fill ? [[field.name], field.fill.slice(0, 1)] : []),
  ]),
];
