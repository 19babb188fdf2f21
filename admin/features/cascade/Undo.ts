import { holderAt } from '../../../core/model/components';
import type { Parent } from '../../../core/model/pickers';
import type { FormContext } from '../../form/FormContext';
import { type FormRelations, parentKey, type Relation } from '../../form/FormRelations';

/** Puts one field back. */
type Restore = (formContext: FormContext, relations: FormRelations) => void;

/**
 * One change of a parent by the editor, with all that the plugin changed because of it. A child
 * cannot come back alone, as it would not fit, so they are all put back together.
 */
export class Undo {
  /** By the key of each field. Only a field's first state is kept. */
  private readonly restores = new Map<string, Restore>();

  get keys() {
    return [...this.restores.keys()];
  }

  keepLinks({ key, entries, saved }: Relation) {
    this.keep(key, (formContext, relations) => {
      const current = relations.get(key);
      if (!current) return;
      // Saved links that were loaded since then were linked too.
      const known = new Set([...saved, ...entries].map(({ ref }) => ref));
      const earlier = current.picker.many ? current.saved.filter(({ ref }) => !known.has(ref)) : [];
      relations.write(formContext, current, [...earlier, ...entries]);
    });
  }

  /** Keeps the value of a parent that is a plain field. */
  keepValue(child: Relation, parent: Parent) {
    const value = holderAt(child.item, parent.depth).data[parent.field] ?? null;
    this.keep(parentKey(child, parent), (formContext, relations) => {
      const current = relations.get(child.key);
      if (current) relations.writeValue(formContext, current, parent, value);
    });
  }

  run(formContext: FormContext, relations: FormRelations) {
    this.restores.forEach((restore) => restore(formContext, relations));
  }

  private keep(key: string, restore: Restore) {
    if (!this.restores.has(key)) this.restores.set(key, restore);
  }
}
