import type { CurrentLinks, MisfitCheck, ParentValues } from '../../../core/api';
import { MAX_LINKS } from '../../../core/api/links';
import { itemsAt } from '../../../core/model/components';
import type { Data } from '../../../core/model/conditions';
import { modelOf } from '../../../core/model/fields';
import { takenInList } from '../../../core/validation/unique';
import { type FormContext, localeAndStatus } from '../../form/FormContext';
import type { FormRelations, Relation } from '../../form/FormRelations';
import type { FormSession } from '../../form/FormSession';
import { itemFieldKey } from '../../form/paths';
import type { RequestBody } from '../../lib/api';
import type { FitCheck } from './decisions';

/** This file writes what the form asks the server about a relation. */

/** A warning names only the last few misfits. */
const MISFITS_TO_NAME = 10;

export const refsOf = ({ entries }: Pick<Relation, 'entries'>) => entries.map(({ ref }) => ref);

/** Leaves out each parent that has more links than a request can list. The guard still checks it. */
function listable(relations: FormRelations, child: Relation, values = child.parents): ParentValues {
  return child.picker.parents.map((parent, index) => {
    const each = values[index] ?? [];
    return relations.parentOf(child, parent)?.unloaded || each.length > MAX_LINKS ? [] : each;
  });
}

function currentLinks({ form }: FormContext, relation: Relation): CurrentLinks {
  const { saved, itemId, picker } = relation;
  const [stored, linked] = [refsOf({ entries: saved }), refsOf(relation)];
  const without = (refs: string[], others: Set<string>) => refs.filter((ref) => !others.has(ref));
  // A to-one is named by what it shows, whatever another editor has saved since.
  if (!picker.many) return { added: linked };
  return {
    ...(saved.length > 0 && { ref: form.ref, itemId }),
    added: without(linked, new Set(stored)),
    removed: without(stored, new Set(linked)),
  };
}

/** The entries that other items of the list have, and that a `unique` rule keeps from this one. */
function takenByOthers(
  { info, viewContext }: FormContext,
  entry: Data,
  { picker, item }: Relation,
) {
  const items = itemsAt(entry, picker.componentPath);
  const self = items.find(({ key }) => key === item.key);
  const model = modelOf(info.models, picker.owner);
  return self ? takenInList(model, picker.field, self, items, viewContext.evalContext) : [];
}

export function optionsRequest(
  formContext: FormContext,
  { relations, entry }: Pick<FormSession, 'relations' | 'entry'>,
  relation: Relation,
): RequestBody<'options'> {
  const { picker, item } = relation;
  const { form } = formContext;
  const field = picker.narrows ? relations.get(itemFieldKey(item, picker.narrows)) : undefined;
  // A helper may keep the value of a to-one's entry, which the editor is about to replace.
  const own = field?.picker.many === false ? {} : currentLinks(formContext, field ?? relation);
  const added = [...(own.added ?? []), ...takenByOthers(formContext, entry, field ?? relation)];
  return {
    picker: picker.key,
    parents: listable(relations, relation),
    ref: form.view === 'create' ? undefined : form.ref,
    linked: { ...own, added },
    fieldParents: field && listable(relations, field),
    ...localeAndStatus(formContext),
  };
}

export function misfitCheck(
  { form: { ref } }: FormContext,
  relations: FormRelations,
  relation: Relation,
  { parents, onMisfit }: FitCheck,
): MisfitCheck {
  const { picker, unloaded, itemId } = relation;
  const limit = onMisfit === 'remove' ? MAX_LINKS : MISFITS_TO_NAME;
  return {
    picker: picker.key,
    parents: listable(relations, relation, parents),
    refs: refsOf(relation),
    saved: unloaded && ref ? { ref, itemId, limit } : undefined,
  };
}
