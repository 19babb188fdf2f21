import type { Path } from '../model/conditions';
import { fieldOf, modelOf, getOwn } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import type { Parent, Picker, ComponentPath } from '../model/pickers';
import { fieldKey, modelUsesOf } from '../model/components';
import { treeOf } from '../model/trees';
import { formReads } from '../validation/reads';
import { forward, linksBetween, resolveParent } from './cascade';
import { resolveCondition } from './condition';
import type { ResolveContext, ModelSource } from './ModelSource';
import { targetOf, walk } from './paths';
import { AnnotationError, within } from './problems';

/** The pickers of one content type, made as they are first needed. */
export class PickerSet {
  constructor(
    private readonly models: Models,
    private readonly root: Model,
  ) {}

  ownerAt(componentPath: ComponentPath) {
    const step = componentPath.at(-1);
    return step ? modelOf(this.models, step.component) : this.root;
  }

  find(key: string | undefined) {
    return this.root.pickers.find((picker) => picker.key === key);
  }

  for(componentPath: ComponentPath, field: Field): Picker {
    if (field.type !== 'relation')
      throw new AnnotationError(`"${field.name}" is a ${field.type} field, not a relation.`);
    const key = fieldKey(componentPath, field.name);
    const known = this.find(key);
    if (known) return known;
    const { uid: target, name: targetName } = targetOf(this.models, field);
    const picker: Picker = {
      key,
      componentPath,
      owner: this.ownerAt(componentPath).uid,
      field: field.name,
      target,
      targetName,
      many: Boolean(field.many),
      parents: [],
      inForm: false,
      ownInput: false,
    };
    this.root.pickers.push(picker);
    return picker;
  }

  withOwnInput(componentPath: ComponentPath, field: Field): Picker {
    return Object.assign(this.for(componentPath, field), { inForm: true, ownInput: true });
  }

  dependsOn(picker: Picker | undefined, other: Picker): boolean {
    return (
      picker === other ||
      (picker?.parents ?? []).some((parent) => this.dependsOn(this.find(parent.picker), other))
    );
  }
}

function addParent(set: PickerSet, componentPath: ComponentPath, child: Field, parent: Parent) {
  const picker = set.for(componentPath, child);
  const parentComponentPath = componentPath.slice(0, parent.depth);
  const parentField = fieldOf(set.ownerAt(parentComponentPath), parent.field);
  if (parentField.type === 'relation') {
    const above = set.for(parentComponentPath, parentField);
    if (set.dependsOn(above, picker))
      throw new AnnotationError(`"${child.name}" would depend on itself.`);
    above.inForm = true;
    parent.picker = above.key;
  }
  set.withOwnInput(componentPath, child).parents.push(parent);
}

/** Helpers are pickers like any other: optional parents of the field, and of the helpers after them. */
function addHelpers(
  set: PickerSet,
  models: Models,
  componentPath: ComponentPath,
  child: Field,
  paths: string[],
) {
  const target = modelOf(models, set.for(componentPath, child).target);
  const walks = paths.map((dotted, index) =>
    within([index], () => {
      const result = walk(models, target, dotted);
      if (result.last.type !== 'relation')
        throw new AnnotationError(`"${dotted}" is not a relation.`);
      return { ...result, model: targetOf(models, result.last) };
    }),
  );
  const name = (index: number) => `${child.name}~${index}`;
  const asParent = (index: number, hops: Parent['hops']): Parent => ({
    depth: componentPath.length,
    field: name(index),
    picker: fieldKey(componentPath, name(index)),
    hops,
    helper: true,
    whenEmpty: 'all',
    autoSelect: false,
    enforce: false,
  });
  walks.forEach(({ path, model }, index) => {
    const helper = set.withOwnInput(componentPath, {
      name: name(index),
      type: 'relation',
      target: model.uid,
    });
    helper.narrows = child.name;
    walks.slice(0, index).forEach((earlier, earlierIndex) => {
      const extendsPath =
        earlier.path.length > path.length && path.every((step, at) => earlier.path[at] === step);
      const hops = extendsPath
        ? forward(earlier.path.slice(path.length))
        : linksBetween(model, earlier.model);
      if (extendsPath || hops.length === 1) helper.parents.push(asParent(earlierIndex, hops));
    });
    set.withOwnInput(componentPath, child).parents.push(asParent(index, forward(path)));
  });
}

/** The form has only the ids of linked entries, so a picker must fetch the fields that conditions read of them. */
function addReads(
  set: PickerSet,
  componentPath: ComponentPath,
  [name = '', ...rest]: Path,
  reads: Map<Picker, Path[]>,
) {
  const field = getOwn(set.ownerAt(componentPath).fields, name);
  if (!field?.target) return;
  if (field.type === 'component')
    addReads(set, [...componentPath, { field: name, component: field.target }], rest, reads);
  if (field.type !== 'relation') return;
  const picker = set.for(componentPath, field);
  picker.inForm = true;
  if (rest.length) reads.set(picker, [...(reads.get(picker) ?? []), rest]);
}

export function resolvePickers(
  { models, modelSources }: ResolveContext,
  { model: root }: ModelSource,
): PickerSet {
  const set = new PickerSet(models, root);
  const reads = new Map<Picker, Path[]>();
  for (const { componentPath, model } of modelUsesOf(models, root)) {
    for (const { field, annotations } of modelSources[model.uid]?.fields ?? []) {
      annotations.resolve('narrowBy', (paths) =>
        addHelpers(set, models, componentPath, field, paths),
      );
      annotations.each('cascade', (input) => {
        set.for(componentPath, field);
        addParent(
          set,
          componentPath,
          field,
          resolveParent(models, root, componentPath, field, input),
        );
      });
      annotations.resolve('where', (where) => {
        const condition = resolveCondition(
          models,
          modelOf(models, set.for(componentPath, field).target),
          where,
        );
        set.withOwnInput(componentPath, field).where = condition;
      });
      // Strapi's relation input cannot be locked by a condition, or shown as a link.
      const needsOwn = field.readOnlyWhen ?? field.widgets?.details;
      if (needsOwn && field.type === 'relation' && field.target)
        set.withOwnInput(componentPath, field);
      if (field.widgets?.list && field.type === 'relation' && field.target && !componentPath.length)
        set.for(componentPath, field);
    }
    for (const path of formReads(model)) addReads(set, componentPath, path, reads);
  }
  for (const [picker, paths] of reads) picker.reads = treeOf(paths);
  // A component has one layout wherever it is used, so one use with the plugin's input gives it to all.
  for (const picker of root.pickers) {
    const twins = root.pickers.filter(
      ({ owner, field }) => owner === picker.owner && field === picker.field,
    );
    if (twins.some(({ ownInput }) => ownInput)) picker.inForm = picker.ownInput = true;
  }
  return set;
}
