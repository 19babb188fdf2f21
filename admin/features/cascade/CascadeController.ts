import type { Entry, Routes } from '../../../core/api';
import { MAX_LINKS } from '../../../core/api/links';
import { getOwn } from '../../../core/model/fields';
import type { FormContext } from '../../form/FormContext';
import { parentKey, type Relation } from '../../form/FormRelations';
import { type FormSession, perSession } from '../../form/FormSession';
import type { FormState } from '../../host/FormState';
import { hasAnyValue, onlyItem } from '../../lib/cascadeRules';
import {
  changedParents,
  decide,
  type FitCheck,
  isLoad,
  mayAutoSelect,
  type Snapshot,
  snapshotOf,
} from './decisions';
import { CreatedLinks } from './CreatedLinks';
import { fillParents } from './fillParents';
import { Notices } from './Notices';
import { Questions } from './Questions';
import { misfitCheck, optionsRequest, refsOf } from './requests';
import { Undo } from './Undo';

interface RelationCheck extends FitCheck {
  relation: Relation;
}

type SavedMisfits = NonNullable<Routes['misfits']['response']['saved']>[number];

/**
 * Carries out the decisions for one form: it clears children that no longer fit, fills in parents,
 * and picks an only option.
 */
class CascadeController {
  readonly notices: Notices;
  private readonly server: Questions;
  private readonly created: CreatedLinks;
  private snapshots = new Map<string, Snapshot>();
  /** The relations as they were before the latest change. */
  private previous = new Map<string, Relation>();
  private last?: { form: FormState; savedVersion: number };
  /** By the key of a child, the editor's change that last touched one of its parents. */
  private readonly causes = new Map<string, Undo>();
  /** The fields that the plugin has just written, each with the editor's change that led to it. */
  private readonly written = new Map<string, Undo | undefined>();
  /** The fields that an undo has just put back. */
  private readonly restored = new Set<string>();

  constructor(private readonly session: FormSession) {
    this.notices = new Notices(session, (undo) => this.undo(undo));
    this.server = new Questions(session);
    this.created = new CreatedLinks(session);
  }

  private get relations() {
    return this.session.relations;
  }

  update(formContext: FormContext) {
    const { form } = formContext;
    const { relations, last } = this;
    if (!relations.ready || relations.writing) return;
    this.last = { form, savedVersion: relations.saved.version };
    const reloaded = !form.modified && last?.savedVersion !== relations.saved.version;
    if (isLoad(last?.form, form) || reloaded) this.load(formContext);
    else if (this.created.tidy(formContext)) return;
    else this.react(formContext, relations.all());
    if (!this.session.busy) this.notices.announce(formContext);
  }

  /** Puts back a parent and all that its change cleared. */
  undo(undo: Undo) {
    const { formContext } = this.session;
    if (!formContext || !this.relations.ready || !this.notices.offers(undo)) return;
    for (const key of undo.keys) {
      this.notices.drop(key);
      this.restored.add(key);
    }
    undo.run(formContext, this.relations);
    formContext.refresh();
  }

  /** Links an entry that the editor has made. Its form may have given it another parent. */
  linkCreated(key: string, ref: string) {
    this.created.link(key, ref, (formContext, relation) => {
      const { parents } = relation;
      if (hasAnyValue(parents)) this.check(formContext, [{ relation, parents, onMisfit: 'warn' }]);
    });
  }

  private load(formContext: FormContext) {
    const { form } = formContext;
    this.server.cancelAll();
    for (const each of [this.notices, this.snapshots, this.causes, this.created]) each.clear();
    if (!form.ref || !form.modified)
      return this.react(formContext, this.relations.all(), form.ref ? 'savedEntry' : 'newEntry');
    // On a slow network, the editor may have changed a parent before the saved links arrived.
    this.react(formContext, this.relations.stored(formContext), 'savedEntry');
    this.react(formContext, this.relations.all());
  }

  private react(formContext: FormContext, all: Relation[], loaded?: 'newEntry' | 'savedEntry') {
    const { snapshots, previous } = this;
    const [written, restored] = [new Map(this.written), new Set(this.restored)];
    this.written.clear();
    this.restored.clear();
    this.snapshots = new Map();
    this.previous = new Map(all.map((relation) => [relation.key, relation]));

    const edit = new Undo();
    const checks: RelationCheck[] = [];
    const picked: Relation[] = [];
    for (const relation of all.filter(({ picker }) => picker.parents.length)) {
      const { key, entries } = relation;
      const isRestored = restored.has(key);
      const before = isRestored ? undefined : snapshots.get(key);
      const decision = decide(relation, before, isRestored ? 'savedEntry' : loaded);
      const removal = decision.checks.find(({ onMisfit }) => onMisfit === 'remove');
      const unchecked = removal?.parents.map((values) => values.length > 0) ?? before?.unchecked;
      this.snapshots.set(key, { ...snapshotOf(relation), unchecked });
      this.noteCause(relation, changedParents(relation, before), { edit, written, previous });

      // What was cleared stays told until the editor has chosen something else in its place.
      const pickedByEditor = decision.fillParents && !written.has(key);
      if (pickedByEditor && !relation.picker.many) this.notices.drop(key, 'cleared');
      if (decision.action === 'clear' || decision.checks.length)
        this.notices.drop(key, 'tooMany', 'misfit');
      if (!entries.length || (decision.dropNotice && !relation.picker.many))
        this.notices.drop(key, 'misfit');
      if (!entries.length || decision.dropNotice) this.notices.drop(key, 'unchecked');

      if (decision.action === 'autoSelect') this.autoSelect(formContext, relation);
      if (decision.action === 'clear') this.clear(formContext, relation);
      if (decision.action === 'warn')
        this.notices.add(formContext, relation, { kind: 'misfit' }, entries);
      checks.push(...decision.checks.map((check) => ({ ...check, relation })));
      if (decision.fillParents && !isRestored) picked.push(relation);
      if (!decision.checks.length && this.hasLostMisfit(relation, before))
        checks.push({ relation, parents: relation.parents, onMisfit: 'warn' });
    }
    if (checks.length) this.check(formContext, checks);
    fillParents(formContext, this.server, picked, Boolean(loaded), (key) =>
      this.written.set(key, undefined),
    );
  }

  /** Whether the editor has removed a link from a field with a warning, which may now be wrong. */
  private hasLostMisfit({ key, entries, parents }: Relation, before?: Snapshot) {
    const isWarned = this.notices.of(key).some(({ kind }) => kind === 'misfit');
    return isWarned && hasAnyValue(parents) && entries.length < (before?.refs.length ?? 0);
  }

  /** Finds the editor's change that a child's changed parents go back to. */
  private noteCause(
    child: Relation,
    changed: boolean[],
    pass: { edit: Undo; written: Map<string, Undo | undefined>; previous: Map<string, Relation> },
  ) {
    for (const parent of child.picker.parents.filter((_, index) => changed[index])) {
      const key = parentKey(child, parent);
      const undo = pass.written.get(key) ?? pass.edit;
      const [above, self] = [pass.previous.get(key), pass.previous.get(child.key)];
      if (above) undo.keepLinks(above);
      else if (self) undo.keepValue(self, parent);
      this.causes.set(child.key, undo);
    }
  }

  /** Changes a relation as a result of the editor's last change to its parents. */
  private write(formContext: FormContext, relation: Relation, entries: Entry[]) {
    const undo = this.causes.get(relation.key);
    undo?.keepLinks(relation);
    this.written.set(relation.key, undo);
    this.relations.write(formContext, relation, entries);
    return undo;
  }

  private remove(formContext: FormContext, relation: Relation, misfits: Entry[]) {
    const gone = new Set(refsOf({ entries: misfits }));
    const kept = relation.entries.filter(({ ref }) => !gone.has(ref));
    const undo = this.write(formContext, relation, kept);
    const snapshot = this.snapshots.get(relation.key);
    if (snapshot) snapshot.pruned = true;
    if (!relation.picker.narrows)
      this.notices.add(formContext, relation, { kind: 'cleared', undo }, misfits);
  }

  /** Removes all links. Those that the form has not loaded must be listed first. */
  private clear(formContext: FormContext, relation: Relation) {
    const { picker, itemId, entries, unloaded } = relation;
    const { ref } = formContext.form;
    if (!unloaded || !ref) return this.remove(formContext, relation, entries);
    const page = { picker: picker.key, itemId, skip: 0, limit: MAX_LINKS };
    this.server.ask(
      formContext,
      'links',
      { ref, page },
      ({ links, totals }, now) => {
        const current = this.server.stillCurrent(relation);
        const saved = {
          entries: links[picker.key]?.[itemId ?? ''] ?? [],
          total: totals?.[picker.key]?.[itemId ?? ''] ?? 0,
        };
        this.notices.drop(relation.key, 'unchecked');
        if (current) this.actOnMisfits(now, current, 'remove', refsOf(current), saved);
      },
      () => this.notices.add(formContext, relation, { kind: 'unchecked' }),
    );
  }

  /** Asks the server, in one request, which entries do not fit. */
  private check(formContext: FormContext, checks: RelationCheck[]) {
    const body = {
      checks: checks.map((check) =>
        misfitCheck(formContext, this.relations, check.relation, check),
      ),
    };
    const onData = ({ misfits, saved }: Routes['misfits']['response'], now: FormContext) => {
      const handled = new Set<string>();
      for (const [index, { relation, onMisfit }] of checks.entries()) {
        const current = this.server.stillCurrent(relation);
        if (!current || handled.has(current.key)) continue;
        const snapshot = this.snapshots.get(current.key);
        if (snapshot && onMisfit === 'remove') snapshot.unchecked = undefined;
        this.notices.drop(current.key, 'unchecked', 'misfit');
        if (this.actOnMisfits(now, current, onMisfit, misfits[index] ?? [], saved?.[index]))
          handled.add(current.key);
      }
    };
    this.server.ask(formContext, 'misfits', body, onData, () => {
      for (const { relation } of checks)
        if (!relation.picker.narrows && this.server.stillCurrent(relation)?.entries.length)
          this.notices.add(formContext, relation, { kind: 'unchecked' });
    });
  }

  /** Removes the entries that do not fit, or warns of them. It says whether there were any. */
  private actOnMisfits(
    formContext: FormContext,
    relation: Relation,
    action: FitCheck['onMisfit'],
    refs: string[],
    saved: SavedMisfits = { total: 0, entries: [] },
  ) {
    const { key, picker, itemId, entries } = relation;
    const [wrong, loaded] = [new Set(refs), new Set(refsOf({ entries: relation.saved }))];
    const unloaded = saved.entries.filter(({ ref }) => !loaded.has(ref));
    const misfits = [...unloaded, ...entries.filter(({ ref }) => wrong.has(ref))];
    const unlisted = saved.total - saved.entries.length;
    if (!misfits.length) return false;

    if (action === 'warn') {
      const count = unlisted ? Math.max(saved.total, misfits.length) : misfits.length;
      this.notices.add(formContext, relation, { kind: 'misfit' }, misfits, count);
    } else if (unlisted) {
      const notice = { kind: 'tooMany' as const, undo: this.causes.get(key) };
      notice.undo?.keepLinks(relation);
      this.notices.add(formContext, relation, notice, misfits, saved.total);
    } else {
      const list = this.relations.saved.include(picker, itemId, unloaded);
      const whole = { ...relation, saved: list.entries, entries: [...unloaded, ...entries] };
      this.remove(formContext, whole, misfits);
    }
    return true;
  }

  private autoSelect(formContext: FormContext, relation: Relation) {
    const { info, form } = formContext;
    const { picker } = relation;
    const field = getOwn(info.models[picker.owner]?.fields ?? {}, picker.field);
    if (!mayAutoSelect(relation, field, form.view)) return;
    const body = optionsRequest(formContext, this.session, relation);
    this.server.ask(formContext, 'options', body, ({ entries }, now) => {
      const current = this.server.stillCurrent(relation);
      if (current && !current.entries.length && onlyItem(entries))
        this.write(now, current, entries);
    });
  }
}

export const cascadesOf = perSession((session) => new CascadeController(session));
