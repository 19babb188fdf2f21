import type { Data, Path, Tree } from '../../core/model/conditions';
import { entriesOf, isData, getOwn } from '../../core/model/fields';
import type { Field, Model, Models } from '../../core/model/models';
import { treeOf } from '../../core/model/trees';
import { entryKey } from './rowKeys';

/** What a rule or cascade depends on. An old violation is excused while its inputs stay the same. */
export interface Inputs {
  /** What is read into memory with the entry. */
  paths: Path[];
  /** The entry's own to-many relations, which may be too long for that. */
  lists: string[];
  /** Whether it goes through a to-many relation at all, so that the database must work it out. */
  long: boolean;
}

export const isLinkList = (field: Field | undefined) =>
  field?.type === 'relation' && Boolean(field.many);

/** The index of the first to-many step along a path that starts with a relation, or else -1. */
function firstLongStep(models: Models, root: Model, path: Path): number {
  if (root.kind === 'component' || getOwn(root.fields, path[0] ?? '')?.type !== 'relation')
    return -1;
  let model: Model | undefined = root;
  return path.findIndex((name) => {
    const field = model && getOwn(model.fields, name);
    model = getOwn(models, field?.target ?? '');
    return field?.many;
  });
}

export function inputsOf(models: Models, model: Model, reads: Path[]): Inputs {
  const inputs: Inputs = { paths: [], lists: [], long: false };
  for (const path of reads) {
    const step = firstLongStep(models, model, path);
    if (step === 0) inputs.lists.push(path[0] ?? '');
    else inputs.paths.push(step < 0 ? path : path.slice(0, step));
    inputs.long ||= step >= 0;
  }
  return inputs;
}

function valuesOf(models: Models, model: Model | undefined, data: Data, tree: Tree): unknown[] {
  return Object.entries(tree).map(([name, below]) => {
    const field = model && getOwn(model.fields, name);
    if (field?.type === 'relation' || field?.type === 'media')
      return entriesOf(data[name]).map(entryKey).sort();
    if (field?.type !== 'component' && field?.type !== 'dynamiczone') return data[name] ?? null;
    const items = entriesOf(data[name]).map((item) => {
      const uid = String(item.__component ?? field.target);
      const inner = field.components ? (below[uid] ?? {}) : below;
      return JSON.stringify([uid, valuesOf(models, getOwn(models, uid), item, inner)]);
    });
    return items.sort();
  });
}

/**
 * The values at these paths as one text, equal for two rows that hold the same. It leaves out what a
 * write to the entry cannot change or what means nothing: the values of linked entries, row ids, and
 * the order of lists.
 */
export const fingerprint = (models: Models, model: Model, data: unknown, paths: Path[]) =>
  JSON.stringify(valuesOf(models, model, isData(data) ? data : {}, treeOf(paths)));
