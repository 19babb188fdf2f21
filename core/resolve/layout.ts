import type { Condition } from '../model/conditions';
import { getOwn } from '../model/fields';
import { findFormField } from '../model/formFields';
import type { Group, Layout, Model, Models } from '../model/models';
import type { GroupInput, ModelAnnotations } from '../schema/model';
import { allOf, resolveCondition } from './condition';
import type { ModelSource } from './ModelSource';
import { findField } from './paths';
import { AnnotationError, type Place } from './problems';

type Arrangement = Omit<NonNullable<ModelAnnotations['layout']>, 'create'>;

const newGroup = (name: string, id = name): Group => ({
  id,
  label: name,
  collapsible: false,
  collapsed: false,
  fields: [],
  groups: [],
});

/** The fields and the computed values, each with what was written about its place in the form. */
function placements({ model, fields, annotations }: ModelSource) {
  const computed = annotations.get('computed') ?? {};
  return [
    ...fields.map(({ field: { name, order, span }, annotations }) => ({
      ...{ name, order, span },
      group: annotations.get('group'),
    })),
    ...model.computed.flatMap(({ name, inForm }) =>
      inForm ? { name, ...inForm, group: getOwn(computed, name)?.group } : [],
    ),
  ];
}

/** A computed value is in the form if it says so or has a place there. */
function markComputedInForm({ model, annotations }: ModelSource) {
  const { groups = [], create } = annotations.get('layout') ?? {};
  const named = [...groups, ...(create?.groups ?? [])]
    .flatMap((group) => [group, ...(group.groups ?? [])])
    .flatMap(({ fields }) => fields ?? []);
  for (const computed of model.computed) {
    const { form, group, order, span } =
      getOwn(annotations.get('computed') ?? {}, computed.name) ?? {};
    const isPlaced = (group ?? order ?? span) !== undefined || named.includes(computed.name);
    if (form ?? isPlaced) computed.inForm = { order, span };
    else if (isPlaced)
      annotations.resolve('computed', (_, place) =>
        place
          .at(computed.name, 'form')
          .as('warning')
          .report(
            new AnnotationError(
              'The value has a place in the form, but this hides it. Remove one of the two.',
            ),
          ),
      );
  }
}

function arrange(models: Models, source: ModelSource, input: Arrangement, place?: Place): Layout {
  const { model } = source;
  const computedNames = model.computed.map(({ name }) => name);
  const byName = new Map<string, Group>();
  const placed = new Set<string>();

  const declare = (declared: GroupInput, here: Place | undefined, outer?: Group): Group[] => {
    const { name, label = name, description, columns, collapsed = false, className } = declared;
    if (byName.has(name)) {
      here
        ?.at('name')
        .report(new AnnotationError(`The group "${name}" is declared twice. Rename one.`));
      return [];
    }
    const group: Group = {
      ...newGroup(name, outer ? `${outer.id}/${name}` : name),
      label,
      description,
      columns,
      collapsed,
      className,
      collapsible: declared.collapsible ?? collapsed,
    };
    byName.set(name, group);
    if (declared.visibleWhen) {
      group.visibleWhen = here
        ?.at('visibleWhen')
        .attempt(() => resolveCondition(models, model, declared.visibleWhen));
    }
    declared.fields?.forEach((field, index) =>
      here?.at('fields', index).attempt(() => {
        // A computed value with a mistake has been reported already.
        if (getOwn(source.annotations.get('computed') ?? {}, field)) {
          if (!findFormField(model, field)) return;
        } else findField(model, field, computedNames);
        if (placed.has(field))
          throw new AnnotationError(`"${field}" is already in a group. Keep it in one.`);
        placed.add(field);
        group.fields.push(field);
      }),
    );
    group.groups = (declared.groups ?? []).flatMap((inner, index) =>
      declare(inner, here?.at('groups', index), group),
    );
    return [group];
  };

  const groups = (input.groups ?? []).flatMap((group, index) =>
    declare(group, place?.at('groups', index)),
  );
  for (const { name: field, group: name } of placements(source)) {
    if (name === undefined || placed.has(field)) continue;
    const group = byName.get(name) ?? newGroup(name);
    if (!byName.has(name)) groups.push(group);
    byName.set(name, group);
    group.fields.push(field);
  }
  const rank = (name: string) => findFormField(model, name)?.order ?? Number.MAX_VALUE;
  for (const group of byName.values()) group.fields.sort((a, b) => rank(a) - rank(b));
  return { style: input.style ?? 'sections', columns: input.columns, groups };
}

/** Rules skip a field that its group hides, so each field also carries its groups' conditions. */
function inheritConditions(
  model: Model,
  view: 'create' | 'edit',
  groups: Group[],
  outer: Condition[] = [],
) {
  for (const group of groups) {
    const conditions = group.visibleWhen ? [...outer, group.visibleWhen] : outer;
    for (const name of conditions.length ? group.fields : []) {
      const field =
        model.computed.find((computed) => computed.name === name)?.inForm ?? findField(model, name);
      const ofField = field.visibleWhen?.[view];
      field.visibleWhen = {
        ...field.visibleWhen,
        [view]: allOf(ofField ? [...conditions, ofField] : conditions),
      };
    }
    inheritConditions(model, view, group.groups, conditions);
  }
}

export function resolveLayouts(models: Models, source: ModelSource) {
  for (const { field, annotations } of source.fields) {
    field.order = annotations.get('order');
    field.span = annotations.get('span');
  }
  markComputedInForm(source);
  const declared = source.annotations.resolve('layout', ({ create, ...input }, place) => {
    const edit = arrange(models, source, input, place);
    if (!create) return { create: edit, edit };
    const { style = edit.style, columns = edit.columns } = create;
    const groups = create.groups
      ? arrange(models, source, create, place.at('create')).groups
      : edit.groups;
    return { create: { style, columns, groups }, edit };
  });
  const implied = () => {
    const used = placements(source).some(
      ({ group, order, span }) => (group ?? order ?? span) !== undefined,
    );
    const layout = arrange(models, source, {});
    return used ? { create: layout, edit: layout } : undefined;
  };
  const layouts = (source.model.layouts = declared ?? implied());
  for (const view of ['create', 'edit'] as const)
    inheritConditions(source.model, view, layouts?.[view].groups ?? []);
}
