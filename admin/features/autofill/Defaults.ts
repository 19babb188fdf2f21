import { defaultOf } from '../../../core/conditions/defaults';
import { type Item, itemsAt, pathOf } from '../../../core/model/components';
import type { Field, Model } from '../../../core/model/models';
import type { ComponentPath } from '../../../core/model/pickers';
import type { FormContext } from '../../form/FormContext';
import type { FormRelations } from '../../form/FormRelations';
import { itemFieldKey } from '../../form/paths';
import { rootModelOf } from '../../lib/typeInfo';
import { givenToStrapi } from './startValues';

/** The items that the editor has added, or the entry itself if it is new. A clone keeps its values. */
function newItems({ form }: FormContext, componentPath: ComponentPath): Item[] {
  const items = itemsAt(form.values, componentPath);
  if (!componentPath.length) return form.view === 'create' && !form.ref ? items : [];
  const unsaved = items.filter(({ data }) => !data.id);
  if (!form.ref || !unsaved.length) return unsaved;
  const copied = new Set(itemsAt(form.initialValues, componentPath).map(({ key }) => key));
  return unsaved.filter(({ key }) => form.view !== 'create' || !copied.has(key));
}

/** Writes the values of `default` into a new entry and into new items. */
export class Defaults {
  private revision?: string;
  /** The fields that have had their turn, by key. */
  private readonly done = new Set<string>();

  constructor(private readonly relations: FormRelations) {}

  update(formContext: FormContext) {
    const { form, modelUses } = formContext;
    if (this.revision !== form.revision) this.done.clear();
    this.revision = form.revision;
    const present = new Set<string>();
    for (const { componentPath, model } of modelUses) {
      const fields = Object.values(model.fields).filter((field) => field.default);
      for (const item of fields.length ? newItems(formContext, componentPath) : [])
        for (const field of fields) {
          present.add(itemFieldKey(item, field.name));
          this.apply(formContext, model, item, field);
        }
    }
    // Strapi gives the key of a removed item to the next new one.
    for (const key of this.done) if (!present.has(key)) this.done.delete(key);
  }

  private apply(formContext: FormContext, model: Model, item: Item, field: Field) {
    const { form, info, viewContext } = formContext;
    const key = itemFieldKey(item, field.name);
    const isEntry = model === rootModelOf(info);
    // A new locale shares this value with the entry's other locales.
    if (this.done.has(key) || (isEntry && form.translates && !field.localized)) return;
    this.done.add(key);
    const held = item.data[field.name];
    const value = defaultOf(field, viewContext.evalContext);
    const isUntouched =
      held === undefined || (isEntry && held === givenToStrapi.get(info.uid)?.[field.name]);
    if (isUntouched && value !== undefined && value !== held)
      this.relations.setValue(formContext, pathOf(item, field.name), value);
  }
}
