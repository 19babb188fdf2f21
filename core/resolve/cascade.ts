import { modelUsesOf } from '../model/components';
import { fieldOf, getOwn, modelOf, valueType } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import type { Hop, Parent, ComponentPath } from '../model/pickers';
import type { CascadeInput } from '../schema/field';
import { findField, targetOf, walk } from './paths';
import { AnnotationError, type Place, within } from './problems';

type Route = Pick<Parent, 'hops' | 'scalar'>;

export const forward = (path: readonly string[]): Hop[] => path.map((field) => ({ field }));

const relationsTo = (model: Model, target: string) =>
  Object.values(model.fields).filter(
    (field) => field.type === 'relation' && field.target === target && !field.system,
  );

/** The relations that link a child's target to a parent's; a two-way relation counts once. */
export function linksBetween(child: Model, parent: Model): Hop[] {
  const direct = relationsTo(child, parent.uid);
  if (child === parent) {
    // In a tree both sides are fields of one type, and a child belongs to its to-one side.
    const sides = direct.filter(
      (field) => !(field.many && field.inverse && !fieldOf(child, field.inverse).many),
    );
    return forward(sides.map((field) => field.name));
  }
  const back = relationsTo(parent, child.uid).filter((field) => !field.inverse);
  return [
    ...forward(direct.map((field) => field.name)),
    ...back.map((field) => ({ field: field.name, backTo: parent.uid })),
  ];
}

function routeToRelation(
  models: Models,
  child: Model,
  parent: Model,
  via?: string,
  from?: string,
): Route {
  if (via !== undefined) {
    return within(['via'], () => {
      const { path, last } = walk(models, child, via);
      if (last.target !== parent.uid)
        throw new AnnotationError(`"${via}" does not lead to ${parent.name}.`);
      return { hops: forward(path) };
    });
  }
  if (from !== undefined) {
    return within(['from'], () => {
      const field = findField(parent, from);
      if (field.target !== child.uid)
        throw new AnnotationError(`"${from}" does not lead to ${child.name}.`);
      return { hops: [{ field: from, backTo: parent.uid }] };
    });
  }
  const hops = linksBetween(child, parent);
  if (hops.length === 1) return { hops };
  throw new AnnotationError(
    hops.length
      ? `Several relations link ${child.name} and ${parent.name} (${hops.map((hop) => hop.field).join(', ')}); choose one with "via" or "from".`
      : `No relation links ${child.name} and ${parent.name}; give the path as "via".`,
  );
}

function routeToScalar(
  models: Models,
  child: Model,
  parent: Field,
  via?: string,
  from?: string,
): Route {
  if (from !== undefined)
    throw new AnnotationError('"from" needs a parent that is a relation.', ['from']);
  if (!valueType(parent))
    throw new AnnotationError(`The ${parent.type} field "${parent.name}" cannot be a parent.`);
  return within(via === undefined ? [] : ['via'], () => {
    const { path, last } = walk(models, child, via ?? parent.name);
    if (valueType(last) !== valueType(parent)) {
      throw new AnnotationError(
        `"${last.name}" holds another kind of value than the parent "${parent.name}".`,
      );
    }
    return { hops: forward(path.slice(0, -1)), scalar: last.name };
  });
}

/** Finds `country`, `../country` or `/country` from where the child's field is. */
function locate(models: Models, root: Model, componentPath: ComponentPath, reference: string) {
  const [, absolute, ups = '', name = ''] = /^(\/)?((?:\.\.\/)*)(.*)$/s.exec(reference) ?? [];
  const depth = (absolute ? 0 : componentPath.length) - ups.length / 3;
  if (depth < 0)
    throw new AnnotationError(
      `"${reference}" leads above the entry in ${root.name}. Remove a "../".`,
    );
  const step = componentPath[depth - 1];
  const owner = step ? modelOf(models, step.component) : root;
  if (step && !getOwn(owner.fields, name) && getOwn(root.fields, name))
    throw new AnnotationError(
      `${owner.name} has no field "${name}", but ${root.name} has.`,
      [],
      `/${name}`,
    );
  return { depth, parent: findField(owner, name) };
}

function resolveParent(
  models: Models,
  root: Model,
  componentPath: ComponentPath,
  child: Field,
  input: CascadeInput,
): Parent {
  if (child.type !== 'relation')
    throw new AnnotationError(
      `"${child.name}" is not a relation. To make its choices depend on another field, give its "values" a "when".`,
    );
  const long = typeof input === 'string' ? { parent: input } : input;
  const { via, from, whenEmpty = 'disable', autoSelect = false, enforce = true } = long;
  if (via !== undefined && from !== undefined)
    throw new AnnotationError('Give "via" or "from", not both.');
  const { depth, parent } = within(long === input ? ['parent'] : [], () =>
    locate(models, root, componentPath, long.parent),
  );
  const target = targetOf(models, child);
  const route =
    parent.type === 'relation'
      ? routeToRelation(models, target, targetOf(models, parent), via, from)
      : routeToScalar(models, target, parent, via, from);
  return { depth, field: parent.name, ...route, whenEmpty, autoSelect, enforce };
}

/** Whether a cascade on a component's field can be resolved in any place where the component is used. */
function fitsSomeUse(models: Models, component: string, child: Field, input: CascadeInput) {
  return Object.values(models)
    .filter(({ kind }) => kind !== 'component')
    .some((root) =>
      modelUsesOf(models, root).some(({ model, componentPath }) => {
        try {
          return (
            model.uid === component && resolveParent(models, root, componentPath, child, input)
          );
        } catch (error) {
          if (error instanceof AnnotationError) return false;
          throw error;
        }
      }),
    );
}

/**
 * The parent of a field in one use of its model. A component may be shared by types of which only some have
 * the parent. The others get a warning, and no parent.
 */
export function parentInUse(
  models: Models,
  root: Model,
  componentPath: ComponentPath,
  child: Field,
  input: CascadeInput,
  place: Place,
): Parent | undefined {
  try {
    return resolveParent(models, root, componentPath, child, input);
  } catch (error) {
    const component = componentPath.at(-1)?.component;
    if (!(error instanceof AnnotationError)) throw error;
    if (!component || !fitsSomeUse(models, component, child, input)) throw error;
    const use = componentPath.map(({ field }) => field).join('.');
    const parent = typeof input === 'string' ? input : input.parent;
    place
      .as('warning')
      .report(
        new AnnotationError(
          `"${child.name}" is neither narrowed nor checked in "${use}" of ${root.name}, because "${parent}" leads to no suitable parent from there. Add that field, or give ${root.name} a component of its own. The cascade works in the component's other uses.`,
          error.path,
        ),
      );
    return undefined;
  }
}
