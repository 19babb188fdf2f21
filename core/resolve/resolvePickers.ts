import type { Path } from '../model/conditions';
import { fieldOf, listOf, modelOf, getOwn } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import type { Parent, Picker, ComponentPath } from '../model/pickers';
import { modelUsesOf } from '../model/components';
import { treeOf } from '../model/trees';
import type { FieldAnnotations } from '../schema/field';
import { formReads } from '../validation/reads';
import { listDepth, uniqueFields } from '../validation/unique';
import { parentInUse } from './cascade';
import { resolveCondition } from './condition';
import type { ResolveContext, ModelSource } from './ModelSource';
import { addHelpers } from './narrowBy';
import { PickerSet } from './PickerSet';
import { AnnotationError } from './problems';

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

/** Both sides of a two-way relation are one set of links, so a loop can be closed from either. */
function forbidCycles(set: PickerSet, root: Model, field: Field) {
  const { target, targetName } = set.for([], field);
  if (target !== root.uid)
    throw new AnnotationError(
      `"${field.name}" leads to ${targetName}, so it cannot form a loop. "noCycles" needs a relation from ${root.name} to ${root.name}.`,
    );
  for (const name of [field.name, ...listOf(field.inverse)])
    if (fieldOf(root, name).target) set.withOwnInput([], fieldOf(root, name)).noCycles = true;
}

/** A widget that is given for the list alone has no bearing on the form. */
const isForForm = (widget: FieldAnnotations['widget']) =>
  typeof widget === 'string' || Boolean(widget && ('name' in widget || widget.details));

const isUnique = (model: Model, field: Field) =>
  model.rules.some((rule) => uniqueFields(model, rule).includes(field));

/** Has the `rows` route name the linked entry, where the list's cell shows more than Strapi's. */
function addCell(set: PickerSet, models: Models, field: Field) {
  const labelled = !field.many && !field.system && modelOf(models, field.target).display?.label;
  if (!labelled && !field.widgets?.list) return;
  const picker = set.for([], field);
  if (!field.many) picker.inCell = true;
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
      annotations.each('cascade', (input, place) => {
        // A use without a parent needs a picker too, if it shares its input with a use that has one.
        if (field.type === 'relation') set.for(componentPath, field);
        const parent = parentInUse(models, root, componentPath, field, input, place);
        if (parent) addParent(set, componentPath, field, parent);
      });
      annotations.resolve('where', (where) => {
        const condition = resolveCondition(
          models,
          modelOf(models, set.for(componentPath, field).target),
          where,
        );
        set.withOwnInput(componentPath, field).where = condition;
      });
      if (!componentPath.length)
        annotations.resolve('noCycles', (wanted) => wanted && forbidCycles(set, root, field));
      if (field.type !== 'relation' || !field.target) continue;
      // Strapi's relation input cannot be locked by a condition, or shown as a link.
      if (field.readOnlyWhen || (field.widgets?.details && isForForm(annotations.get('widget'))))
        set.withOwnInput(componentPath, field);
      // Nor can it leave out what the other items of a list have taken.
      if (isUnique(model, field) && listDepth(models, root, componentPath))
        set.withOwnInput(componentPath, field);
      if (!componentPath.length) addCell(set, models, field);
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
