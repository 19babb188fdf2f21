import { type ModelUse, rightsPath } from '../../../core/model/components';
import type { Path } from '../../../core/model/conditions';
import { fieldOf, getOwn, modelOf } from '../../../core/model/fields';
import type { Field, Model, Models, TitleSlot } from '../../../core/model/models';
import { expressionReads } from '../../../core/model/trees';
import { slotReads } from '../../../core/validation/reads';
import type { Access } from '../../host/access';
import { mayReadPaths } from '../../list/readable';

/** It never has a value, so a title drops the text around it. */
const EMPTY_SLOT: TitleSlot = { field: { name: '', type: 'string' }, path: [''] };

/** The fields along a path, each with the type or component that has it. */
function stepsOf(models: Models, model: Model, [name = '', ...rest]: Path): [Model, Field][] {
  const field = fieldOf(model, name);
  const below = rest.length ? stepsOf(models, modelOf(models, field.target), rest) : [];
  return [[model, field], ...below];
}

/** Whether the user's form has the value at a path, in one use of a type or component. */
function formHas(models: Models, root: Model, access: Access, use: ModelUse, path: Path) {
  const steps = stepsOf(models, use.model, path);
  if (steps.some(([holder, field]) => access.hides(holder, field))) return false;
  const own = steps.findIndex(([, { type }]) => type !== 'component') + 1 || path.length;
  const last = steps[own - 1]?.[1];
  // An author without the right to read still sees what they type.
  const action = access.may('read', root.uid) ? 'read' : 'create';
  const granted = rightsPath(use.componentPath, path.slice(0, own).join('.'));
  if (!last?.system && !access.may(action, root.uid, granted)) return false;
  const target = own < path.length ? getOwn(models, last?.target ?? '') : undefined;
  return !target || mayReadPaths(models, target, access, [path.slice(own)]);
}

/**
 * A type or component without the parts of its form that need a value which the user cannot read.
 * `uses` has its places in `root`, and one place where the value is readable is enough.
 */
export function readableForm(
  models: Models,
  root: Model,
  access: Access,
  uses: ModelUse[],
  model: Model,
): Model {
  const readable = (paths: Path[]) =>
    uses.some((use) => paths.every((path) => formHas(models, root, access, use, path)));
  const mayUpdate = (name: string) =>
    uses.some((use) => access.may('update', root.uid, rightsPath(use.componentPath, name)));
  const restrict = ({ formula, fill, ...field }: Field): Field => ({
    ...field,
    ...(formula && readable(expressionReads(formula.expression)) && { formula }),
    ...(fill && readable([fill]) && { fill }),
    ...(fill && !mayUpdate(field.name) && { fillsOnlyNew: true }),
  });
  const fields = Object.fromEntries(
    Object.values(model.fields).map((field) => [field.name, restrict(field)]),
  );
  const title = model.title?.map((part) =>
    typeof part === 'string' || readable(slotReads(part)) ? part : EMPTY_SLOT,
  );
  return {
    ...model,
    fields,
    formulas: model.formulas.filter((name) => fields[name]?.formula),
    fills: model.fills.filter((name) => fields[name]?.fill),
    computed: model.computed.filter(({ expression }) => readable(expressionReads(expression))),
    title: title?.some((part) => typeof part !== 'string' && part !== EMPTY_SLOT)
      ? title
      : undefined,
  };
}
