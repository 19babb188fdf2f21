import type { Entry, ParentValues } from '../../../core/api';
import type { Scalar } from '../../../core/model/conditions';
import { getOwn } from '../../../core/model/fields';
import { holderAt, pathOf } from '../../../core/model/components';
import { callApi } from '../../lib/api';
import type { FormContext } from '../../form/FormSession';
import { warn } from '../../base/warn';
import {
  type FormRelations,
  type Relation,
  relationKey,
  localeAndStatus,
} from '../../form/FormRelations';
import { awaitedParent, elementId, parentLabel, pickerLabel } from './pickerLabels';

export interface Notice {
  kind: 'cleared' | 'misfit';
  text: string;
}

interface Seen {
  parents: string[];
  refs: string[];
  /** The plugin emptied it, so it may pick the only option next. */
  emptied?: boolean;
}

interface Check {
  relation: Relation;
  parents: ParentValues;
  /** Whether what does not fit is removed, or only pointed out. */
  clears: boolean;
}

const signature = (relation: Relation) => relation.parents.map((values) => JSON.stringify(values));

/** Reacts to what the editor changes: clears children that no longer fit, fills in parents, picks an only option. */
export class CascadeController {
  readonly notices = new Map<string, Notice>();
  private seen = new Map<string, Seen>();
  private last?: { revision?: string; modified: boolean };

  constructor(private readonly links: FormRelations) {}

  review(formContext: FormContext) {
    const { form } = formContext;
    if (!this.links.ready) return;
    // Opening, saving and discarding are no edits, and never clear anything.
    const loading =
      !this.last || this.last.revision !== form.revision || (this.last.modified && !form.modified);
    this.last = { revision: form.revision, modified: form.modified };
    if (loading) this.notices.clear();
    const before = loading ? new Map<string, Seen>() : this.seen;
    this.seen = new Map();

    const checks: Check[] = [];
    const toFill: Relation[] = [];
    for (const relation of [...this.links.relations.values()].filter(
      ({ picker }) => picker.parents.length,
    )) {
      const was = before.get(relation.key);
      const now: Seen = {
        parents: signature(relation),
        refs: relation.entries.map(({ ref }) => ref),
      };
      this.seen.set(relation.key, now);
      const picked = now.refs.some((ref) => !was?.refs.includes(ref));
      // A helper only narrows the next choice of a to-many field.
      const moved = relation.picker.parents.map(
        ({ helper }, index) =>
          was !== undefined &&
          was.parents[index] !== now.parents[index] &&
          !(relation.picker.many && helper),
      );
      const changed = moved.includes(true);
      if (
        picked ||
        changed ||
        (this.notices.get(relation.key)?.kind === 'misfit' && !now.refs.length)
      )
        this.notices.delete(relation.key);

      if (!now.refs.length) {
        if (changed || was?.emptied || (!was && (!loading || !form.ref)))
          this.autoSelect(formContext, relation);
      } else if (picked) {
        toFill.push(relation);
        if (!was || changed) checks.push({ relation, parents: relation.parents, clears: false });
      } else if (changed) {
        const orphaned = relation.picker.parents.some(
          ({ whenEmpty }, index) =>
            moved[index] && whenEmpty === 'disable' && !relation.parents[index]?.length,
        );
        if (orphaned) this.clear(formContext, relation, now.refs);
        else
          checks.push(
            {
              relation,
              parents: relation.parents.map((values, index) => (moved[index] ? values : [])),
              clears: true,
            },
            { relation, parents: relation.parents, clears: false },
          );
      }
    }
    for (const { relation } of loading ? checks : [])
      if (awaitedParent(relation)) this.point(formContext, relation, relation.entries);
    this.check(
      formContext,
      checks.filter(({ parents }) => parents.some((values) => values.length)),
    );
    this.fillParents(formContext, toFill, loading);
  }

  /** The slot as it is now, unless its parents changed while an answer was on its way. */
  private current(relation: Relation) {
    const now = this.links.relations.get(relation.key);
    const stored = (of: Relation) =>
      signature(of)
        .filter((_, index) => !of.picker.parents[index]?.helper || relation.parents[index]?.length)
        .join();
    return this.links.ready && now && stored(now) === stored(relation) ? now : undefined;
  }

  private words(formContext: FormContext, relation: Relation, entries: Entry[]) {
    const stored = relation.picker.parents.filter(({ helper }) => !helper);
    const parents = (stored.length ? stored : relation.picker.parents).map((parent) =>
      parentLabel(formContext, relation.picker, parent),
    );
    return {
      entries: entries.map(({ label }) => `“${label}”`).join(', '),
      parent: parents.join(', '),
      field: pickerLabel(formContext, relation.picker),
    };
  }

  private point(formContext: FormContext, relation: Relation, entries: Entry[]) {
    this.notices.set(relation.key, {
      kind: 'misfit',
      text: formContext.t('picker.misfit', this.words(formContext, relation, entries)),
    });
  }

  private clear(formContext: FormContext, relation: Relation, refs: string[]) {
    const words = this.words(
      formContext,
      relation,
      relation.entries.filter(({ ref }) => refs.includes(ref)),
    );
    this.links.write(
      formContext,
      relation,
      relation.entries.filter(({ ref }) => !refs.includes(ref)),
    );
    Object.assign(this.seen.get(relation.key) ?? {}, { emptied: true });
    if (relation.picker.narrows) return;
    this.notices.set(relation.key, {
      kind: 'cleared',
      text: formContext.t('picker.cleared', words),
    });
    const inView = document.getElementById(elementId(formContext, relation.path))?.offsetParent;
    if (!inView) formContext.notify(formContext.t('picker.clearedElsewhere', words));
  }

  private check(formContext: FormContext, checks: Check[]) {
    if (!checks.length) return;
    const asked = checks.map(({ relation, parents }) => ({
      picker: relation.picker.key,
      parents,
      refs: relation.entries.map(({ ref }) => ref),
    }));
    callApi(formContext.form.uid, 'misfits', {
      checks: asked,
      ...localeAndStatus(formContext),
    }).then(({ misfits }) => {
      const cleared = new Set<string>();
      checks.forEach(({ relation, clears }, index) => {
        const now = this.current(relation);
        const wrong = now?.entries.filter(({ ref }) => misfits[index]?.includes(ref)) ?? [];
        if (!now || !wrong.length || cleared.has(relation.key)) return;
        if (!clears) return this.point(formContext, now, wrong);
        cleared.add(relation.key);
        this.clear(
          formContext,
          now,
          wrong.map(({ ref }) => ref),
        );
      });
      if (!cleared.size) formContext.refresh();
    }, failed);
  }

  private autoSelect(formContext: FormContext, relation: Relation) {
    const wanted = relation.picker.parents.some(
      ({ autoSelect }, index) => autoSelect && relation.parents[index]?.length,
    );
    const field = getOwn(
      formContext.info.models[relation.picker.owner]?.fields ?? {},
      relation.picker.field,
    );
    if (
      !wanted ||
      awaitedParent(relation) ||
      formContext.form.view === 'details' ||
      field?.readOnly?.includes(formContext.form.view)
    )
      return;
    callApi(formContext.form.uid, 'options', {
      picker: relation.picker.key,
      parents: relation.parents,
      ...localeAndStatus(formContext),
    }).then(({ entries }) => {
      const now = this.current(relation);
      if (now && !now.entries.length && entries.length === 1)
        this.links.write(formContext, now, entries);
    }, failed);
  }

  /** Fills each empty parent with what the child belongs to, where that is one thing. On loading, only helpers. */
  private fillParents(formContext: FormContext, relations: Relation[], loading: boolean) {
    const fills = (relation: Relation, index: number) => {
      const helper = relation.picker.parents[index]?.helper;
      return helper
        ? !relation.picker.many && (loading || !relation.parents[index]?.length)
        : !loading && !relation.parents[index]?.length;
    };
    const due = relations.filter((relation) =>
      relation.parents.some((_, index) => fills(relation, index)),
    );
    for (const picker of new Set(due.map((relation) => relation.picker))) {
      const own = due.filter((relation) => relation.picker === picker);
      const refs = [...new Set(own.flatMap(({ entries }) => entries.map(({ ref }) => ref)))];
      callApi(formContext.form.uid, 'ancestors', {
        picker: picker.key,
        refs,
        ...localeAndStatus(formContext),
      }).then(({ ancestors }) => {
        for (const relation of own) {
          const now = this.links.relations.get(relation.key);
          const ref = relation.entries[0]?.ref ?? '';
          picker.parents.forEach((parent, index) => {
            const [only, second] = ancestors[ref]?.[index] ?? [];
            if (
              now?.entries[0]?.ref !== ref ||
              only === undefined ||
              second !== undefined ||
              !fills(now, index)
            )
              return;
            const holder = holderAt(now.item, parent.depth);
            const above = this.links.relations.get(relationKey(holder, parent.field));
            if (above) this.links.write(formContext, above, [only as Entry]);
            else formContext.form.setValue(pathOf(holder, parent.field), only as Scalar);
          });
        }
      }, failed);
    }
  }
}

/** The form stays as it is, and the server still refuses a wrong pair. */
const failed = (error: unknown) => warn('A cascade could not be checked.', error);
