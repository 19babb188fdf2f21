import type { Condition } from '../../../core/model/conditions';
import type { Field } from '../../../core/model/models';
import type { FormRelations, Relation } from '../../form/FormRelations';
import type { FormSession } from '../../form/FormSession';
import { offerPrefill, type Prefill, withdrawPrefill } from '../../form/prefill';
import type { StockPickerProps } from '../../host/Extensions';
import { fieldTypeOf } from '../../host/hooks';
import { createEntryUrl } from '../../host/urls';
import { onlyItem } from '../../lib/cascadeRules';
import { cascadesOf } from './CascadeController';

const TEXT_TYPES = ['string', 'text', 'email'];

/** Gives the values that a `where` fixes, such as `open: true`. */
function fixedValues(where: Condition | undefined): Prefill {
  if (where?.kind === 'and') return Object.assign({}, ...where.of.map(fixedValues)) as Prefill;
  if (where?.kind !== 'compare' || where.operator !== 'eq') return {};
  const { left, right, type } = where;
  const name = left.kind === 'field' && onlyItem([...left.path]);
  return name && right.kind === 'value' && (type === 'text' || type === 'boolean')
    ? { [name]: { value: right.value } }
    : {};
}

/** Gives the chosen parents and helpers, where they are the new entry's own fields. */
function parentValues(relations: FormRelations, child: Relation): Prefill {
  const values: Prefill = {};
  for (const [index, parent] of child.picker.parents.entries()) {
    const value = onlyItem(child.parents[index]);
    if (value === undefined) continue;
    const hop = onlyItem(parent.hops);
    const relation = relations.parentOf(child, parent);
    if (!parent.scalar) {
      if (relation && hop && !hop.backTo)
        values[hop.field] = { links: relation.entries, target: relation.picker.target };
    } else if (!parent.hops.length) {
      // A helper has every value as text.
      const type = fieldTypeOf(child.picker.target, parent.scalar) ?? '';
      const isParsed = typeof value === 'string' && /^(boolean|integer|decimal|float)$/.test(type);
      const parsed = type === 'boolean' ? value === 'true' : Number(value);
      values[parent.scalar] = { value: isParsed ? parsed : value };
    }
  }
  return values;
}

/**
 * Newer releases of Strapi fill the new entry's side of the relation with the entry behind the modal,
 * which links the two as soon as it is saved. The guard refuses that if the server does not have
 * the form's parents yet, or has children that belong to the link which is replaced.
 */
function canLinkAtOnce({ relations, formContext }: FormSession, child: Relation) {
  const { key, picker, parents } = child;
  const stored = formContext && relations.stored(formContext).find((each) => each.key === key);
  const hasChildren = relations
    .all()
    .some((each) => each.picker.parents.some((parent) => parent.picker === picker.key));
  return String(stored?.parents) === String(parents) && (picker.many || !hasChildren);
}

export interface NewChild {
  field: Field;
  /** What the editor typed into the picker. */
  text: string;
  mainField?: string;
  openCreateForm?: StockPickerProps['openCreateForm'];
}

/**
 * Opens the form for a missing option, in Strapi's modal or else in a new tab, and links the entry
 * when it has been saved there.
 */
export function createChild(session: FormSession, child: Relation, newChild: NewChild) {
  const { field, text, mainField, openCreateForm } = newChild;
  const { key, picker } = child;
  const values: Prefill = {
    ...(field.inverse &&
      !canLinkAtOnce(session, child) && { [field.inverse]: { links: [], target: picker.owner } }),
    ...fixedValues(picker.where),
    ...parentValues(session.relations, child),
  };
  // An entry that is named by its id has no field for the text.
  if (
    text &&
    mainField &&
    mainField !== 'documentId' &&
    TEXT_TYPES.includes(fieldTypeOf(picker.target, mainField) ?? '')
  )
    values[mainField] ??= { value: text };
  const link = (ref: string) => cascadesOf(session).linkCreated(key, ref);

  offerPrefill(picker.target, values);
  if (openCreateForm?.(link)) return;

  const channel = new BroadcastChannel(`annotations:${Math.random()}`);
  channel.onmessage = ({ data }) => {
    channel.close();
    link(String(data));
  };
  // The new tab gets a copy of the session storage as it opens, so this tab need not keep the
  // offer.
  offerPrefill(picker.target, values, channel.name);
  window.open(createEntryUrl(picker.target, session.formContext?.form.locale));
  withdrawPrefill(picker.target);
}
