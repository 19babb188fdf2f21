import type { TypeInfo } from '../../core/api';
import { getOwn, modelOf } from '../../core/model/fields';
import type { Model } from '../../core/model/models';
import { localize } from '../../core/text/localize';

const types = new Map<string, TypeInfo>();
const stockLabels = new Map<string, string>();

/** The model of the content type itself, rather than of one of its components. */
export const rootModelOf = (info: TypeInfo) => modelOf(info.models, info.uid);

/** Gives the annotations of a content type, or nothing if it has none. */
export const typeInfo = (uid: string) => types.get(uid);

export const annotatedTypes = () => [...types.values()];

/** Keeps the annotated types, and returns the uids of those to leave out of the menu. */
export function registerTypes(infos: TypeInfo[]): string[] {
  types.clear();
  for (const info of infos) types.set(info.uid, info);
  return infos.filter((info) => rootModelOf(info).hidden).map(({ uid }) => uid);
}

/**
 * Remembers what "Configure the view" calls a field, which Strapi passes only to its layout hooks.
 */
export const registerLabel = (uid: string, name: string, label: string) =>
  stockLabels.set(`${uid}/${name}`, label);

/** A field's annotated label, or else Strapi's label for it, or else its name. */
export function labelOf(model: Model, name: string, language: string): string {
  const steps = getOwn(model.paths, name)?.labels;
  if (steps) return steps.map((step) => localize(step, language)).join(' › ');
  const annotated =
    getOwn(model.fields, name) ?? model.computed.find((column) => column.name === name);
  return localize(annotated?.label, language) ?? (stockLabels.get(`${model.uid}/${name}`) || name);
}
