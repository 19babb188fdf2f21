import { formulaValue } from '../../../core/conditions/formulas';
import type { Data } from '../../../core/model/conditions';
import { entriesOf, fieldOf, isData } from '../../../core/model/fields';
import type { Field, Model } from '../../../core/model/models';
import type { GuardContext } from '../../guard/GuardContext';
import { componentOf, itemFields } from '../../guard/sentItems';
import { stockDefaults } from '../../host/schemas';
import { limitPassed } from './results';

/** What a write starts from. */
export interface Basis {
  /** The stored entry or item, whose values stay unless the write sends others. */
  stored?: Data;
  /** Set if the write makes a new row from that one, as a clone does. */
  copied?: boolean;
}

/** An entry or item as it is to be sent, and with all the values that it is then expected to have. */
interface Foreseen {
  sent: Data;
  values: Data;
}

/** The stored item that a sent one stands for. Strapi merges the items of a clone by their position. */
function basisOf(field: Field, item: Data, index: number, { stored, copied }: Basis): Basis {
  const items = entriesOf(stored?.[field.name]);
  const isSame = (old: Data) =>
    String(old.id) === String(item.id) &&
    (!field.components || old.__component === item.__component);
  return { stored: items.find(isSame) ?? (copied ? items[index] : undefined), copied };
}

/**
 * Adds the results of the formulas to the data of a write, in place of what the writer sent for them.
 * Strapi's own validation and the app's `before` lifecycles then see them.
 */
export function foresee(context: GuardContext, model: Model, data: Data, basis: Basis): Foreseen {
  const { strapi, models } = context.plugin;
  const sent = { ...data };
  const values: Data = {};
  const defaults = basis.stored && !basis.copied ? {} : stockDefaults(strapi, model.uid);
  for (const { name } of Object.values(model.fields)) {
    const sources = [data[name], basis.stored?.[name], defaults[name]];
    values[name] = sources.find((value) => value !== undefined);
  }

  for (const field of itemFields(model)) {
    const value = data[field.name];
    if (!value) continue;
    const items = [value].flat().map((item: unknown, index) => {
      const component = isData(item) && componentOf(models, field, item);
      return component
        ? foresee(context, component, item, basisOf(field, item, index, basis))
        : { sent: item, values: item };
    });
    const asGiven = (list: unknown[]) => (Array.isArray(value) ? list : list[0]);
    sent[field.name] = asGiven(items.map((item) => item.sent));
    values[field.name] = asGiven(items.map((item) => item.values));
  }

  for (const name of model.formulas) {
    const field = fieldOf(model, name);
    const result = (values[name] = formulaValue(field, values));
    const limit = limitPassed(field, result);
    // A result that is too large is refused after the write, with a better message than the database's.
    if (!limit) sent[name] = result;
    else if (basis.stored && !basis.copied) delete sent[name];
    else sent[name] = field.type === 'biginteger' ? String(BigInt(limit)) : Number(limit);
  }
  return { sent, values };
}
