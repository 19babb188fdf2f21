import type { TypeInfo } from '../../core/api';
import { modelOf, getOwn } from '../../core/model/fields';
import type { Model } from '../../core/model/models';
import { localize } from '../../core/text/localize';

const types = new Map<string, TypeInfo>();
const stockLabels = new Map<string, string>();

export const rootModelOf = (info: TypeInfo) => modelOf(info.models, info.uid);

/** The annotations of a content type; nothing for a type that has none. */
export const typeInfo = (uid: string) => types.get(uid);

export function registerTypes(infos: TypeInfo[]): string[] {
  types.clear();
  for (const info of infos) types.set(info.uid, info);
  return infos.filter((info) => rootModelOf(info).hidden).map(({ uid }) => uid);
}

/** Remembers what "Configure the view" calls a field, which only the layout hooks are told. */
export const registerLabel = (uid: string, name: string, label: string) =>
  stockLabels.set(`${uid}/${name}`, label);

export function labelOf(model: Model, name: string, language: string): string {
  const annotated =
    getOwn(model.fields, name) ?? model.computed.find((column) => column.name === name);
  return localize(annotated?.label, language) ?? (stockLabels.get(`${model.uid}/${name}`) || name);
}
