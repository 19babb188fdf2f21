import type { Entry, ParentValues } from '../../core/api';
import type { Scalar } from '../../core/model/conditions';
import { getOwn } from '../../core/model/fields';
import { holderAt, pathOf } from '../../core/model/components';
import { callApi } from '../api';
import type { FormContext } from '../form/FormSession';
import { warn } from '../warn';
import { type Links, type Slot, slotKey, viewpointOf } from './Links';
import { awaitedParent, inputId, parentLabel, pickerLabel } from './pickers';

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
  slot: Slot;
  parents: ParentValues;
  /** Whether what does not fit is removed, or only pointed out. */
  clears: boolean;
}

const signature = (slot: Slot) => slot.parents.map((values) => JSON.stringify(values));

/** Reacts to what the editor changes: clears children that no longer fit, fills in parents, picks an only option. */
export class Cascades {
  readonly notices = new Map<string, Notice>();
  private seen = new Map<string, Seen>();
  private last?: { revision?: string; modified: boolean };

  constructor(private readonly links: Links) {}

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
    const toFill: Slot[] = [];
    for (const slot of [...this.links.slots.values()].filter(
      ({ picker }) => picker.parents.length,
    )) {
      const was = before.get(slot.key);
      const now: Seen = { parents: signature(slot), refs: slot.entries.map(({ ref }) => ref) };
      this.seen.set(slot.key, now);
      const picked = now.refs.some((ref) => !was?.refs.includes(ref));
      // A helper only narrows the next choice of a to-many field.
      const moved = slot.picker.parents.map(
        ({ helper }, index) =>
          was !== undefined &&
          was.parents[index] !== now.parents[index] &&
          !(slot.picker.many && helper),
      );
      const changed = moved.includes(true);
      if (picked || changed || (this.notices.get(slot.key)?.kind === 'misfit' && !now.refs.length))
        this.notices.delete(slot.key);

      if (!now.refs.length) {
        if (changed || was?.emptied || (!was && (!loading || !form.ref)))
          this.autoSelect(formContext, slot);
      } else if (picked) {
        toFill.push(slot);
        if (!was || changed) checks.push({ slot, parents: slot.parents, clears: false });
      } else if (changed) {
        const orphaned = slot.picker.parents.some(
          ({ whenEmpty }, index) =>
            moved[index] && whenEmpty === 'disable' && !slot.parents[index]?.length,
        );
        if (orphaned) this.clear(formContext, slot, now.refs);
        else
          checks.push(
            {
              slot,
              parents: slot.parents.map((values, index) => (moved[index] ? values : [])),
              clears: true,
            },
            { slot, parents: slot.parents, clears: false },
          );
      }
    }
    for (const { slot } of loading ? checks : [])
      if (awaitedParent(slot)) this.point(formContext, slot, slot.entries);
    this.check(
      formContext,
      checks.filter(({ parents }) => parents.some((values) => values.length)),
    );
    this.fillParents(formContext, toFill, loading);
  }

  /** The slot as it is now, unless its parents changed while an answer was on its way. */
  private current(slot: Slot) {
    const now = this.links.slots.get(slot.key);
    const stored = (of: Slot) =>
      signature(of)
        .filter((_, index) => !of.picker.parents[index]?.helper || slot.parents[index]?.length)
        .join();
    return this.links.ready && now && stored(now) === stored(slot) ? now : undefined;
  }

  private words(formContext: FormContext, slot: Slot, entries: Entry[]) {
    const stored = slot.picker.parents.filter(({ helper }) => !helper);
    const parents = (stored.length ? stored : slot.picker.parents).map((parent) =>
      parentLabel(formContext, slot.picker, parent),
    );
    return {
      entries: entries.map(({ label }) => `“${label}”`).join(', '),
      parent: parents.join(', '),
      field: pickerLabel(formContext, slot.picker),
    };
  }

  private point(formContext: FormContext, slot: Slot, entries: Entry[]) {
    this.notices.set(slot.key, {
      kind: 'misfit',
      text: formContext.t('picker.misfit', this.words(formContext, slot, entries)),
    });
  }

  private clear(formContext: FormContext, slot: Slot, refs: string[]) {
    const words = this.words(
      formContext,
      slot,
      slot.entries.filter(({ ref }) => refs.includes(ref)),
    );
    this.links.write(
      formContext,
      slot,
      slot.entries.filter(({ ref }) => !refs.includes(ref)),
    );
    Object.assign(this.seen.get(slot.key) ?? {}, { emptied: true });
    if (slot.picker.narrows) return;
    this.notices.set(slot.key, { kind: 'cleared', text: formContext.t('picker.cleared', words) });
    const inView = document.getElementById(inputId(formContext, slot.path))?.offsetParent;
    if (!inView) formContext.notify(formContext.t('picker.clearedElsewhere', words));
  }

  private check(formContext: FormContext, checks: Check[]) {
    if (!checks.length) return;
    const asked = checks.map(({ slot, parents }) => ({
      picker: slot.picker.key,
      parents,
      refs: slot.entries.map(({ ref }) => ref),
    }));
    callApi(formContext.form.uid, 'misfits', { checks: asked, ...viewpointOf(formContext) }).then(
      ({ misfits }) => {
        const cleared = new Set<string>();
        checks.forEach(({ slot, clears }, index) => {
          const now = this.current(slot);
          const wrong = now?.entries.filter(({ ref }) => misfits[index]?.includes(ref)) ?? [];
          if (!now || !wrong.length || cleared.has(slot.key)) return;
          if (!clears) return this.point(formContext, now, wrong);
          cleared.add(slot.key);
          this.clear(
            formContext,
            now,
            wrong.map(({ ref }) => ref),
          );
        });
        if (!cleared.size) formContext.refresh();
      },
      failed,
    );
  }

  private autoSelect(formContext: FormContext, slot: Slot) {
    const wanted = slot.picker.parents.some(
      ({ autoSelect }, index) => autoSelect && slot.parents[index]?.length,
    );
    const field = getOwn(
      formContext.info.models[slot.picker.owner]?.fields ?? {},
      slot.picker.field,
    );
    if (
      !wanted ||
      awaitedParent(slot) ||
      formContext.form.view === 'details' ||
      field?.readOnly?.includes(formContext.form.view)
    )
      return;
    callApi(formContext.form.uid, 'options', {
      picker: slot.picker.key,
      parents: slot.parents,
      ...viewpointOf(formContext),
    }).then(({ entries }) => {
      const now = this.current(slot);
      if (now && !now.entries.length && entries.length === 1)
        this.links.write(formContext, now, entries);
    }, failed);
  }

  /** Fills each empty parent with what the child belongs to, where that is one thing. On loading, only helpers. */
  private fillParents(formContext: FormContext, slots: Slot[], loading: boolean) {
    const fills = (slot: Slot, index: number) => {
      const helper = slot.picker.parents[index]?.helper;
      return helper
        ? !slot.picker.many && (loading || !slot.parents[index]?.length)
        : !loading && !slot.parents[index]?.length;
    };
    const due = slots.filter((slot) => slot.parents.some((_, index) => fills(slot, index)));
    for (const picker of new Set(due.map((slot) => slot.picker))) {
      const own = due.filter((slot) => slot.picker === picker);
      const refs = [...new Set(own.flatMap(({ entries }) => entries.map(({ ref }) => ref)))];
      callApi(formContext.form.uid, 'ancestors', {
        picker: picker.key,
        refs,
        ...viewpointOf(formContext),
      }).then(({ ancestors }) => {
        for (const slot of own) {
          const now = this.links.slots.get(slot.key);
          const ref = slot.entries[0]?.ref ?? '';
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
            const above = this.links.slots.get(slotKey(holder, parent.field));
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
