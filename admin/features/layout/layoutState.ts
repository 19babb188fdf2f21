import { holds } from '../../../core/conditions/evaluate';
import { fieldsOf } from '../../../core/layout/planLayout';
import { overlaps } from '../../../core/model/components';
import { getOwn } from '../../../core/model/fields';
import { findFormField } from '../../../core/model/formFields';
import type { Field, Group } from '../../../core/model/models';
import { memoized } from '../../base/memoized';
import { dataAt, isHidden, isLocked } from '../../form/fieldState';
import type { FormSession } from '../../form/FormSession';
import { pathIn } from '../../form/paths';
import { requiredByRule } from '../../form/requiredByRule';
import type { EditLayoutPlan } from '../../host/Extensions';
import { rootModelOf } from '../../lib/typeInfo';
import { openGroupsOf, TAB } from './openGroups';
import { locksByCell } from './planEditLayout';

export interface LayoutState {
  hidden: string[];
  inert: string[];
  /** The fields that a rule requires now. */
  required: string[];
  /** Groups with nothing to show. */
  empty: string[];
  /** Groups that are folded, or are not the open tab. */
  closed: string[];
  errors: Record<string, number>;
  /** How many saves have ended in errors. */
  failedSaves: number;
  /** The messages that Strapi does not show itself, by field. */
  messages: Record<string, string>;
}

export const allGroups = (groups: Group[]): Group[] =>
  groups.flatMap((group) => [group, ...allGroups(group.groups)]);

export const isFoldable = ({ layout }: EditLayoutPlan, group: Group) =>
  layout.groups.includes(group) && layout.style !== 'sections'
    ? layout.style === 'accordion'
    : group.collapsible;

const cached = memoized<EditLayoutPlan, { names: Set<string>; varying: Field[] }>();

/**
 * Gives the names of the layout's fields, and the fields that can be hidden or locked. Only those
 * are checked on each keystroke.
 */
const placedFields = (plan: EditLayoutPlan) =>
  cached(plan, '', () => {
    const names = plan.blocks
      .flat()
      .flatMap((row) => (row.kind === 'fields' ? row.fields.map(({ name }) => name) : []));
    const varying = names
      .flatMap((name) => findFormField(plan.model, name) ?? [])
      .filter(
        (field) =>
          field.hidden ??
          field.visibleWhen ??
          field.stockVisibleWhen ??
          field.readOnly ??
          field.readOnlyWhen,
      );
    return { names: new Set(names), varying };
  });

/** Works out what is shown of one layout in one item. */
export function layoutState(
  session: FormSession,
  plan: EditLayoutPlan,
  itemPath: string,
): LayoutState {
  const { info, model, layout } = plan;
  const { formContext, errors } = session;
  const { names, varying } = placedFields(plan);
  const hidden = varying
    .filter((field) => isHidden(session, itemPath, field))
    .map(({ name }) => name);
  const granted = info.rights[formContext?.form.view === 'create' ? 'create' : 'read'];
  const steps = itemPath.split('.').filter((step) => step && !/^\d+$/.test(step));
  const inZone = rootModelOf(info).fields[steps[0] ?? '']?.type === 'dynamiczone';
  const isGranted = (path: string) =>
    inZone || granted.includes(path) || granted.some((other) => overlaps(other, path));
  const isVisible = (name: string) =>
    names.has(name) &&
    !hidden.includes(name) &&
    (!getOwn(model.fields, name) || isGranted([...steps, name].join('.')));

  const groups = allGroups(layout.groups);
  const isEmpty = (group: Group) =>
    !fieldsOf(group).some(isVisible) ||
    Boolean(
      formContext &&
      !holds(group.visibleWhen, dataAt(session, itemPath), formContext.viewContext.evalContext),
    );
  const empty = groups.filter(isEmpty);

  const state = openGroupsOf(session, plan, itemPath);
  const first = layout.groups.find(
    (group) => !empty.includes(group) && (layout.style === 'tabs' || !group.collapsed),
  );
  const from = layout.groups.findIndex(({ id }) => id === state[TAB]);
  // If the open tab becomes empty, the next one opens.
  const chosen =
    from < 0
      ? first
      : (layout.groups.slice(from).find((group) => !empty.includes(group)) ??
        layout.groups.findLast((group) => !empty.includes(group)));
  const current = layout.style === 'accordion' && state[TAB] === '' ? undefined : chosen;
  const isOpen = (group: Group) =>
    layout.style !== 'sections' && layout.groups.includes(group)
      ? group === current
      : !group.collapsible || (state[group.id] ?? !group.collapsed);

  const invalidPaths = Object.keys(errors.messages);
  const countErrors = (group: Group) =>
    invalidPaths.filter((path) =>
      fieldsOf(group).some((name) => `${path}.`.startsWith(`${pathIn(itemPath, name)}.`)),
    ).length;
  return {
    hidden,
    inert: varying
      .filter((field) => isLocked(session, itemPath, field) && locksByCell(info, model, field))
      .map(({ name }) => name),
    required: [...new Set(model.rules.flatMap(({ field }) => field ?? []))].filter((name) =>
      requiredByRule(session, itemPath, model, name),
    ),
    empty: empty.map(({ id }) => id),
    closed: groups.filter((group) => !isOpen(group)).map(({ id }) => id),
    errors: Object.fromEntries(groups.map((group) => [group.id, countErrors(group)])),
    failedSaves: errors.failedSaves,
    messages: Object.fromEntries(
      Object.entries(errors.messages).flatMap(([path, message]) => {
        const name = path.slice(pathIn(itemPath, '').length);
        const isInLayout = names.has(name) && pathIn(itemPath, name) === path;
        return isInLayout && !formContext?.form.errors[path] ? [[name, message]] : [];
      }),
    ),
  };
}
