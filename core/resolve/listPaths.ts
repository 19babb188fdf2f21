import { fieldAt, getOwn, modelOf } from '../model/fields';
import { findListField, type ListField, listFieldOf } from '../model/listFields';
import type { Field, Model, Models } from '../model/models';
import { localize } from '../text/localize';
import { findField, walk, walkToOne } from './paths';

const labelOf = ({ label, name }: Field) => label ?? name;

/** Finds what a list annotation names, and keeps a dotted path in the model for the admin. */
export function resolveListField(
  models: Models,
  model: Model,
  name: string,
  steps: 'toOne' | 'any',
): ListField {
  if (!name.includes('.')) {
    const computed = model.computed.map((column) => column.name);
    if (!findListField(model, name)) findField(model, name, computed);
    return listFieldOf(model, name);
  }
  const { path, steps: fields, last } = (steps === 'any' ? walk : walkToOne)(models, model, name);
  model.paths[name] = {
    path,
    field: last,
    owner: modelOf(models, fieldAt(models, model, path.slice(0, -1)).target).uid,
    many: fields.some(({ many }) => many),
    labels: fields.map(labelOf),
  };
  return listFieldOf(model, name);
}

/**
 * Cuts each path's labels down to the last ones that tell it from the rest: "Artist" is enough for
 * `album.artist`. A value keeps its holder's label, since "Name" alone says too little.
 */
export function shortenPathLabels(model: Model) {
  const spelled = (labels: Field['label'][]) =>
    labels.map((label) => localize(label, 'en')?.toLowerCase()).join('.');
  const all = [
    ...Object.values(model.fields).map((field) => ({ name: field.name, labels: [labelOf(field)] })),
    ...Object.entries(model.paths).map(([name, { labels }]) => ({ name, labels })),
  ];
  for (const { name, labels } of all) {
    const along = getOwn(model.paths, name);
    if (!along) continue;
    const isShared = (length: number) =>
      all.some(
        (other) =>
          other.name !== name &&
          spelled(other.labels.slice(-length)) === spelled(labels.slice(-length)),
      );
    let length = along.field.target ? 1 : 2;
    while (length < labels.length && isShared(length)) length += 1;
    along.labels = labels.slice(-length);
  }
}
