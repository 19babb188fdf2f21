import type { TypeInfo } from '../../../core/api';
import { defaultOf } from '../../../core/conditions/defaults';
import type { Data } from '../../../core/model/conditions';
import { evalContextOf } from '../../lib/evalContext';
import { rootModelOf } from '../../lib/typeInfo';

/** What Strapi was last given for each type. A day among these values may have passed since. */
export const givenToStrapi = new Map<string, Data>();

/**
 * Gives the defaults that Strapi is to take for its own, so that a new entry opens unmodified. A time
 * would be out of date at once, so `Defaults` writes that into the form instead.
 */
export function startValues(info: TypeInfo): Data {
  const values = Object.fromEntries(
    Object.values(rootModelOf(info).fields).flatMap((field) => {
      const value = field.type === 'datetime' ? undefined : defaultOf(field, evalContextOf(info));
      return value === undefined ? [] : [[field.name, value]];
    }),
  );
  givenToStrapi.set(info.uid, values);
  return values;
}
