import type { Path } from '../model/conditions';
import { fieldAt, getOwn, modelOf } from '../model/fields';
import {
  filterKind,
  findListField,
  isListed,
  type ListField,
  listFieldOf,
} from '../model/listFields';
import type { Model, Models } from '../model/models';
import { filterPickerKey, type Parent, type Picker } from '../model/pickers';
import { forward } from './cascade';
import { resolveListField } from './listPaths';
import type { ModelSource } from './ModelSource';
import { targetOf } from './paths';
import type { PickerSet } from './PickerSet';
import { AnnotationError } from './problems';

/** Every field in a cascade, parents first. */
function cascadeFields(model: Model, pickers: PickerSet): string[] {
  const chain = (name: string): string[] => {
    const picker = pickers.find(name);
    if (!picker) return isListed(listFieldOf(model, name).field) ? [name] : [];
    return picker.narrows ? [] : [...picker.parents.flatMap((parent) => chain(parent.field)), name];
  };
  return model.pickers
    .filter(
      ({ componentPath, parents }) =>
        !componentPath.length && parents.some(({ helper }) => !helper),
    )
    .flatMap((picker) => chain(picker.field));
}

export function resolveFilters(
  models: Models,
  { model, annotations }: ModelSource,
  pickers: PickerSet,
) {
  const named = annotations.each('filters', (name) => {
    const { field, path } = resolveListField(models, model, name, 'any');
    if (field.type === 'relation' && path.length === 1) pickers.for([], field);
    if (field.type === 'relation') targetOf(models, field);
    if (filterKind(field)) return name;
    const inside = field.target ? ` Name one of its fields, as in "${name}.<field>".` : '';
    throw new AnnotationError(
      `The filter bar takes relations, enumerations, booleans, value lists, text, numbers and dates, which "${name}" is not.${inside}`,
    );
  });
  return [...new Set(annotations.get('filters') ? named : cascadeFields(model, pickers))];
}

/** The last content type along a path, and the steps that lead to it. */
function lastEntryOn(models: Models, root: Model, path: Path) {
  let steps = path.slice(0, -1);
  while (steps.length && fieldAt(models, root, steps).type === 'component')
    steps = steps.slice(0, -1);
  return {
    steps,
    model: steps.length ? modelOf(models, fieldAt(models, root, steps).target) : root,
  };
}

/** The parents and helpers that the field has in its own form, under the names that they have in this bar. */
function fromForm(models: Models, root: Model, { name, path }: ListField) {
  const { steps, model } = lastEntryOn(models, root, path);
  const inForm = model.pickers.find(({ key }) => key === path.slice(steps.length).join('.'));
  const key = filterPickerKey(name);
  const moved = (parent: Parent): Parent => {
    const field = parent.helper
      ? name + parent.field.slice(parent.field.lastIndexOf('~'))
      : [...path.slice(0, steps.length + parent.depth), parent.field].join('.');
    return { ...parent, depth: 0, field, picker: filterPickerKey(field) };
  };
  const helpers = (inForm?.parents ?? []).flatMap((parent): Picker[] => {
    const helper = parent.helper && model.pickers.find((each) => each.key === parent.picker);
    if (!helper) return [];
    const parents = helper.parents.map(moved);
    const place = { key: filterPickerKey(moved(parent).field), componentPath: [], filter: path };
    return [{ ...helper, ...place, parents, narrows: key, inForm: false, ownInput: false }];
  });
  const parents = (inForm?.parents ?? []).map(moved).filter(({ helper, field }) => {
    const other = root.filters.includes(field) && findListField(root, field);
    return helper ?? (other && filterKind(other.field) === 'values');
  });
  return { parents, helpers };
}

/** The filters whose paths go on from this one's, as `album.artist` does from `album`. */
const furtherOn = (root: Model, { name, path }: ListField) =>
  root.filters
    .filter((other) => other.startsWith(`${name}.`))
    .map((other) => listFieldOf(root, other))
    .filter(({ field }) => filterKind(field) === 'values')
    .map((other): Parent => {
      const rest = other.path.slice(path.length);
      const way = other.field.target
        ? { hops: forward(rest) }
        : { hops: forward(rest.slice(0, -1)), scalar: other.field.name };
      const lenient = { whenEmpty: 'all', autoSelect: false, enforce: false } as const;
      return {
        depth: 0,
        field: other.name,
        picker: filterPickerKey(other.name),
        onPath: true,
        ...way,
        ...lenient,
      };
    });

/** Gives each filter on entries or stored values its picker. Call it when every type has its form's pickers. */
export function resolveFilterPickers(models: Models, root: Model): Picker[] {
  const pickers = root.filters.flatMap((name): Picker[] => {
    const listField = listFieldOf(root, name);
    const { field, path } = listField;
    const isClosedList = isListed(field) && !field.values?.allowOther;
    if (filterKind(field) !== 'values' || isClosedList) return [];
    const owner = getOwn(root.paths, name)?.owner ?? root.uid;
    const target = modelOf(models, field.target ?? owner);
    const { parents, helpers } = fromForm(models, root, listField);
    const picker: Picker = {
      key: filterPickerKey(name),
      filter: path,
      componentPath: [],
      owner,
      field: field.name,
      target: target.uid,
      targetName: target.name,
      many: true,
      parents: [...parents, ...furtherOn(root, listField)],
      ...(!field.target && { scalar: { field: field.name } }),
      inForm: false,
      ownInput: false,
    };
    return [...helpers, picker];
  });
  for (const parent of pickers.flatMap(({ parents }) => parents))
    if (!pickers.some(({ key }) => key === parent.picker)) delete parent.picker;
  return pickers;
}
