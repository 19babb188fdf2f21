import type { Entry } from '../../../core/api';
import { rightsPath } from '../../../core/model/components';
import type { Field } from '../../../core/model/models';
import { isLocked } from '../../form/fieldState';
import type { FormContext } from '../../form/FormContext';
import type { Relation } from '../../form/FormRelations';
import type { FormSession } from '../../form/FormSession';
import { itemPathOf } from '../../form/paths';
import { useSession, useSessionSelector } from '../../form/useSession';
import { isSameEntry } from '../../host/FormState';
import { awaitedParent } from '../../lib/cascadeRules';
import { entryLabel } from '../../lib/entryLabel';
import { parentLabel, parentNames, pickerLabel } from '../../lib/pickerLabels';
import { cascadesOf } from './CascadeController';
import { optionsRequest } from './requests';

/** Gives what the search box of a picker or helper shows, as plain data. */
function describeBox(session: FormSession, relation: Relation) {
  const { formContext } = session;
  if (!formContext) return undefined;
  const { picker, path, entries, parents } = relation;
  const awaited = awaitedParent(picker, parents);
  const granted = formContext.info.rights[formContext.form.view === 'create' ? 'create' : 'read'];
  const maySeeParent =
    awaited &&
    granted.includes(rightsPath(picker.componentPath.slice(0, awaited.depth), awaited.field));
  return {
    path,
    label: pickerLabel(formContext, picker),
    targetName: picker.targetName,
    chosen: picker.narrows && entries[0] ? entryLabel(entries[0]) : undefined,
    request: optionsRequest(formContext, session, relation),
    parents: parentNames(formContext, picker),
    waiting:
      awaited &&
      formContext.t(maySeeParent ? 'picker.waiting' : 'picker.blind', {
        parent: parentLabel(formContext, picker, awaited),
      }),
  };
}

/** Gives the state of the picker at a path of the form, and the ways to change it. */
export function usePicker(name: string, field: Field) {
  const session = useSession();
  const { relations } = session;
  const state = useSessionSelector(() => {
    const relation = relations.atPath(name);
    const form = session.formContext?.form;
    const notices = relation ? cascadesOf(session).notices.of(relation.key) : [];
    return {
      main: relation && describeBox(session, relation),
      helpers: relations
        .all()
        .filter(({ path }) => path.startsWith(`${name}~`))
        .flatMap((helper) => describeBox(session, helper) ?? []),
      count: relation ? relation.entries.length + relation.unloaded : 0,
      notices: notices.map(({ kind, text, undo }) => ({ kind, text, canUndo: Boolean(undo) })),
      failed: relations.saved.failed,
      locked: isLocked(session, itemPathOf(name, field.name), field),
      entryRef: form?.ref,
    };
  });

  /**
   * Does something with the relation at a path as it is at that moment. While the saved links are
   * loaded again after a save, it waits for them, so that the editor's choice is not lost.
   */
  const withRelation = (
    action: (relation: Relation, formContext: FormContext) => void,
    path = name,
  ) => {
    const opened = session.formContext?.form;
    const attempt = () => {
      const { formContext } = session;
      if (formContext && !relations.ready) return;
      stop();
      const relation = relations.atPath(path);
      if (relation && formContext && isSameEntry(opened, formContext.form))
        action(relation, formContext);
    };
    const stop = session.changes.subscribe(attempt);
    attempt();
  };
  const write = (path: string, entries: Entry[]) =>
    withRelation((relation, formContext) => relations.write(formContext, relation, entries), path);
  const pick = (path: string, entry: Entry, despite: number[]) =>
    withRelation((relation) => {
      const { picker, entries } = relation;
      for (const parent of picker.parents.filter((_, index) => despite.includes(index)))
        write(relations.parentOf(relation, parent)?.path ?? '', []);
      const others = picker.many ? entries.filter(({ ref }) => ref !== entry.ref) : [];
      write(path, [...others, entry]);
    }, path);
  return { ...state, session, name, field, withRelation, write, pick };
}

export type PickerState = ReturnType<typeof usePicker>;
