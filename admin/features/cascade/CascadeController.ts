import type { Entry } from '../../../core/api';
import { holderAt, pathOf } from '../../../core/model/components';
import type { Scalar } from '../../../core/model/conditions';
import { getOwn } from '../../../core/model/fields';
import { warn } from '../../base/warn';
import { type FormContext, localeAndStatus } from '../../form/FormContext';
import type { Relation } from '../../form/FormRelations';
import { type FormSession, perSession } from '../../form/FormSession';
import type { FormState } from '../../host/FormState';
import { callApi } from '../../lib/api';
import { onlyItem } from '../../lib/cascadeRules';
import {
  decide,
  fillsParent,
  type FitCheck,
  isLoad,
  isOutdated,
  mayAutoSelect,
  type Snapshot,
  snapshotOf,
} from './decisions';
import { misfitValues } from './pickerLabels';

/** A line of text under a picker. */
export interface Notice {
  kind: 'cleared' | 'misfit';
  text: string;
}

interface RelationCheck extends FitCheck {
  relation: Relation;
}

const refsOf = ({ entries }: Relation) => entries.map(({ ref }) => ref);

/** After a failed request the form stays as it is, and the server still refuses a wrong pair. */
const warnOfFailure = (error: unknown) => warn('A cascade could not be checked.', error);

/**
 * Carries out the decisions for one form: it clears children that no longer fit, fills in parents,
 * and picks an only option.
 */
class CascadeController {
  /** The notices, by the key of their relation. */
  readonly notices = new Map<string, Notice>();
  private snapshots = new Map<string, Snapshot>();
  private lastForm?: FormState;

  constructor(private readonly session: FormSession) {}

  private get relations() {
    return this.session.relations;
  }

  update(formContext: FormContext) {
    const { form } = formContext;
    if (!this.relations.ready) return;
    const loading = isLoad(this.lastForm, form);
    this.lastForm = form;
    if (loading) {
      this.notices.clear();
      this.snapshots.clear();
    }
    const before = this.snapshots;
    this.snapshots = new Map();

    const entryKind = form.ref ? 'savedEntry' : 'newEntry';
    const checks: RelationCheck[] = [];
    const picked: Relation[] = [];
    for (const relation of this.relations.all().filter(({ picker }) => picker.parents.length)) {
      const { key, entries } = relation;
      const decision = decide(relation, before.get(key), loading ? entryKind : undefined);
      this.snapshots.set(key, snapshotOf(relation));
      const misfitIsGone = this.notices.get(key)?.kind === 'misfit' && !entries.length;
      if (decision.dropNotice || misfitIsGone) this.notices.delete(key);

      if (decision.action === 'autoSelect') this.autoSelect(formContext, relation);
      if (decision.action === 'clear') this.remove(formContext, relation, entries);
      if (decision.action === 'warn') this.showMisfit(formContext, relation, entries);
      checks.push(...decision.checks.map((check) => ({ ...check, relation })));
      if (decision.fillParents) picked.push(relation);
    }
    if (checks.length) this.check(formContext, checks);
    this.fillParents(formContext, picked, loading);
  }

  /**
   * Gives the relation as it is now, unless its parents changed while a response was on its way.
   */
  private stillCurrent(requested: Relation) {
    const current = this.relations.get(requested.key);
    return this.relations.ready && current && !isOutdated(requested, current) ? current : undefined;
  }

  private showMisfit(formContext: FormContext, { key, picker }: Relation, misfits: Entry[]) {
    const text = formContext.t('picker.misfit', misfitValues(formContext, picker, misfits));
    this.notices.set(key, { kind: 'misfit', text });
  }

  /**
   * Removes entries from a relation and says so, in a notification too if the picker is out of
   * sight.
   */
  private remove(formContext: FormContext, relation: Relation, misfits: Entry[]) {
    const { key, path, picker, entries } = relation;
    this.relations.write(
      formContext,
      relation,
      entries.filter((entry) => !misfits.includes(entry)),
    );
    const snapshot = this.snapshots.get(key);
    if (snapshot) snapshot.pruned = true;
    if (picker.narrows) return;

    const { t, notify } = formContext;
    const values = misfitValues(formContext, picker, misfits);
    this.notices.set(key, { kind: 'cleared', text: t('picker.cleared', values) });
    const isShown = document.getElementById(this.session.elementId(path))?.offsetParent;
    if (!isShown) notify(t('picker.clearedElsewhere', values));
  }

  /** Asks the server, in one request, which entries do not fit. */
  private check(formContext: FormContext, checks: RelationCheck[]) {
    const body = {
      checks: checks.map(({ relation, parents }) => ({
        picker: relation.picker.key,
        parents,
        refs: refsOf(relation),
      })),
      ...localeAndStatus(formContext),
    };
    callApi(formContext.form.uid, 'misfits', body).then(({ misfits }) => {
      const pruned = new Set<string>();
      for (const [index, { relation, onMisfit }] of checks.entries()) {
        const current = this.stillCurrent(relation);
        const wrong = current?.entries.filter(({ ref }) => misfits[index]?.includes(ref));
        if (!current || !wrong?.length || pruned.has(current.key)) continue;
        if (onMisfit === 'warn') {
          this.showMisfit(formContext, current, wrong);
        } else {
          pruned.add(current.key);
          this.remove(formContext, current, wrong);
        }
      }
      // A removal changes the form, which refreshes the session by itself.
      if (!pruned.size) formContext.refresh();
    }, warnOfFailure);
  }

  private autoSelect(formContext: FormContext, relation: Relation) {
    const { info, form } = formContext;
    const { picker, parents } = relation;
    const field = getOwn(info.models[picker.owner]?.fields ?? {}, picker.field);
    if (!mayAutoSelect(relation, field, form.view)) return;
    const body = { picker: picker.key, parents, ...localeAndStatus(formContext) };
    callApi(form.uid, 'options', body).then(({ entries }) => {
      const current = this.stillCurrent(relation);
      if (current && !current.entries.length && onlyItem(entries))
        this.relations.write(formContext, current, entries);
    }, warnOfFailure);
  }

  /** Asks what the newly picked entries belong to, in one request for each picker. */
  private fillParents(formContext: FormContext, picked: Relation[], loading: boolean) {
    const due = picked.filter((child) =>
      child.parents.some((_, index) => fillsParent(child, index, loading)),
    );
    for (const picker of new Set(due.map((child) => child.picker))) {
      const children = due.filter((child) => child.picker === picker);
      const refs = [...new Set(children.flatMap(refsOf))];
      const body = { picker: picker.key, refs, ...localeAndStatus(formContext) };
      callApi(formContext.form.uid, 'ancestors', body).then(({ ancestors }) => {
        for (const child of children) {
          const [ref = ''] = refsOf(child);
          const current = this.relations.get(child.key);
          if (current?.entries[0]?.ref === ref)
            this.writeParents(formContext, current, ancestors[ref] ?? [], loading);
        }
      }, warnOfFailure);
    }
  }

  /** Fills in each empty parent for which the child belongs to exactly one entry or value. */
  private writeParents(
    formContext: FormContext,
    child: Relation,
    ancestors: (Entry | Scalar)[][],
    loading: boolean,
  ) {
    for (const [index, parent] of child.picker.parents.entries()) {
      const value = onlyItem(ancestors[index]);
      if (value === undefined || !fillsParent(child, index, loading)) continue;
      const relation = this.relations.parentOf(child, parent);
      if (relation) this.relations.write(formContext, relation, [value as Entry]);
      else
        formContext.form.setValue(pathOf(holderAt(child.item, parent.depth), parent.field), value);
    }
  }
}

export const cascadesOf = perSession((session) => new CascadeController(session));
