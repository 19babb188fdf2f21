import { fieldKey } from '../model/components';
import { fieldAt, modelOf, valueType } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import type { ComponentPath, Parent } from '../model/pickers';
import { localize } from '../text/localize';
import { forward, linksBetween } from './cascade';
import { targetOf, walk } from './paths';
import type { PickerSet } from './PickerSet';
import { AnnotationError, within } from './problems';

/** Where a helper's path leads: along `steps` to `model`, and there perhaps to one of its fields. */
interface Helper {
  steps: string[];
  model: Model;
  scalar?: Field;
}

const isChoosable = (field: Field) =>
  ['enumeration', 'boolean', 'string', 'email', 'uid'].includes(field.type) ||
  Boolean(field.values && valueType(field));

function helperAt(models: Models, target: Model, dotted: string): Helper {
  const { path, last } = walk(models, target, dotted);
  if (last.type === 'relation') return { steps: path, model: targetOf(models, last) };
  if (!isChoosable(last))
    throw new AnnotationError(
      `A helper is a relation, enumeration, boolean, value list or string, and "${dotted}" is a ${last.type} field.`,
    );
  const steps = path.slice(0, -1);
  const model = steps.length ? targetOf(models, fieldAt(models, target, steps)) : target;
  return { steps, model, scalar: last };
}

/** The way from a helper's entries to an earlier helper's value, if they belong to one. */
function hopsTo(earlier: Helper, { steps, model, scalar }: Helper) {
  if (scalar) return undefined;
  const goesOn = earlier.steps.length > steps.length || earlier.scalar;
  if (goesOn && steps.every((step, at) => earlier.steps[at] === step))
    return forward(earlier.steps.slice(steps.length));
  const hops = earlier.scalar ? [] : linksBetween(model, earlier.model);
  return hops.length === 1 ? hops : undefined;
}

/** Helpers are pickers like any other: optional parents of the field, and of the helpers after them. */
export function addHelpers(
  set: PickerSet,
  models: Models,
  componentPath: ComponentPath,
  child: Field,
  paths: string[],
) {
  const target = modelOf(models, set.for(componentPath, child).target);
  const helpers = paths.map((dotted, index) =>
    within([index], () => helperAt(models, target, dotted)),
  );
  const name = (index: number) => `${child.name}~${index}`;
  const asParent = (index: number, hops: Parent['hops']): Parent => ({
    depth: componentPath.length,
    field: name(index),
    picker: fieldKey(componentPath, name(index)),
    hops,
    scalar: helpers[index]?.scalar?.name,
    helper: true,
    whenEmpty: 'all',
    autoSelect: false,
    enforce: false,
  });
  helpers.forEach((helper, index) => {
    const { steps, model, scalar } = helper;
    const picker = set.withOwnInput(componentPath, {
      name: name(index),
      type: 'relation',
      target: model.uid,
    });
    picker.narrows = child.name;
    if (scalar) {
      picker.scalar = { field: scalar.name, label: scalar.label };
      picker.targetName = localize(scalar.label, 'en') ?? scalar.name;
    }
    helpers.slice(0, index).forEach((earlier, earlierIndex) => {
      const hops = hopsTo(earlier, helper);
      if (hops) picker.parents.push(asParent(earlierIndex, hops));
    });
    set.withOwnInput(componentPath, child).parents.push(asParent(index, forward(steps)));
  });
}
