import { holds } from '../../core/conditions/evaluate';
import { fieldsOf } from '../../core/layout/planLayout';
import { fieldOf, isData } from '../../core/model/fields';
import type { Field, Group } from '../../core/model/models';
import { overlaps } from '../../core/model/components';
import { dataAt, isHidden, isLocked, pathIn } from '../form/fieldState';
import type { FormSession } from '../form/FormSession';
import type { Arrangement } from '../host/Host';
import { memoized } from '../host/shared';
import { rootOf } from '../types';
import { locksByCell } from './arrange';

/** The key under which the open tab is kept; other keys are the ids of groups. */
const TAB = '/tab';

export interface LayoutState {
  hidden: string[];
  inert: string[];
  /** Groups with nothing to show. */
  empty: string[];
  /** Groups that are folded, or are not the open tab. */
  closed: string[];
  errors: Record<string, number>;
  /** How many saves have ended in errors. */
  failures: number;
  /** The messages that Strapi does not show itself, by field. */
  messages: Record<string, string>;
}

export const allGroups = (groups: Group[]): Group[] =>
  groups.flatMap((group) => [group, ...allGroups(group.groups)]);

export const isFoldable = ({ layout }: Arrangement, group: Group) =>
  layout.groups.includes(group) && layout.style !== 'sections'
    ? layout.style === 'accordion'
    : group.collapsible;

const storageKey = ({ info }: Arrangement) => `annotations:layout:${info.user.id}:${info.uid}`;

/** What the editor opened. For the entry itself it is remembered, per user and type. */
function openings(session: FormSession, arrangement: Arrangement, holder: string) {
  const key = `${arrangement.model.uid}/${holder}`;
  if (!session.openings.has(key)) {
    let stored: unknown;
    try {
      stored = holder ? {} : JSON.parse(localStorage.getItem(storageKey(arrangement)) ?? '{}');
    } catch {
      // Something else wrote there; start afresh.
    }
    session.openings.set(key, isData(stored) ? (stored as Record<string, string | boolean>) : {});
  }
  return session.openings.get(key) ?? {};
}

export function setOpen(
  session: FormSession,
  arrangement: Arrangement,
  holder: string,
  group: Group,
  open: boolean,
) {
  const state = openings(session, arrangement, holder);
  // Of tabs and of an accordion, one group is open at a time.
  if (arrangement.layout.style !== 'sections' && arrangement.layout.groups.includes(group))
    state[TAB] = open ? group.id : '';
  else state[group.id] = open;
  if (!holder) localStorage.setItem(storageKey(arrangement), JSON.stringify(state));
  session.refresh();
}

const cached = memoized<Arrangement, { names: Set<string>; varying: Field[] }>();

/** The layout's fields, and those that can be hidden or locked, which alone are looked at on each keystroke. */
const placedFields = (arrangement: Arrangement) =>
  cached(arrangement, '', () => {
    const names = arrangement.blocks
      .flat()
      .flatMap((row) => (row.kind === 'fields' ? row.fields.map(({ name }) => name) : []));
    const varying = names
      .map((name) => fieldOf(arrangement.model, name))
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

/** What is shown of one layout in one item. */
export function layoutState(
  session: FormSession,
  arrangement: Arrangement,
  holder: string,
): LayoutState {
  const { info, model, layout } = arrangement;
  const { formContext, errors } = session;
  const { names, varying } = placedFields(arrangement);
  const hidden = varying
    .filter((field) => isHidden(session, holder, field))
    .map(({ name }) => name);
  const granted = info.rights[formContext?.form.view === 'create' ? 'create' : 'read'];
  const steps = holder.split('.').filter((step) => step && !/^\d+$/.test(step));
  const inZone = rootOf(info).fields[steps[0] ?? '']?.type === 'dynamiczone';
  const isGranted = (path: string) =>
    inZone || granted.includes(path) || granted.some((other) => overlaps(other, path));
  const isVisible = (name: string) =>
    names.has(name) && !hidden.includes(name) && isGranted([...steps, name].join('.'));

  const groups = allGroups(layout.groups);
  const isEmpty = (group: Group) =>
    !fieldsOf(group).some(isVisible) ||
    Boolean(
      formContext &&
      !holds(group.visibleWhen, dataAt(session, holder), formContext.viewContext.evalContext),
    );
  const empty = groups.filter(isEmpty);

  const state = openings(session, arrangement, holder);
  const first = layout.groups.find(
    (group) => !empty.includes(group) && (layout.style === 'tabs' || !group.collapsed),
  );
  const from = layout.groups.findIndex(({ id }) => id === state[TAB]);
  // If the open tab goes, the next one opens.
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

  const faulty = Object.keys(errors.messages);
  const count = (group: Group) =>
    faulty.filter((path) =>
      fieldsOf(group).some((name) => `${path}.`.startsWith(`${pathIn(holder, name)}.`)),
    ).length;
  return {
    hidden,
    inert: varying
      .filter((field) => isLocked(session, holder, field) && locksByCell(info, model, field))
      .map(({ name }) => name),
    empty: empty.map(({ id }) => id),
    closed: groups.filter((group) => !isOpen(group)).map(({ id }) => id),
    errors: Object.fromEntries(groups.map((group) => [group.id, count(group)])),
    failures: errors.failures,
    messages: Object.fromEntries(
      Object.entries(errors.messages).flatMap(([path, message]) => {
        const name = path.slice(pathIn(holder, '').length);
        const isOwn = names.has(name) && pathIn(holder, name) === path;
        return isOwn && !formContext?.form.errors[path] ? [[name, message]] : [];
      }),
    ),
  };
}
