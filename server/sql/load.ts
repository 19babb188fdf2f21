import type { Data, Path, Tree } from '../../core/model/conditions';
import { fieldOf, isData, modelOf, valueAt } from '../../core/model/fields';
import type { Model } from '../../core/model/models';
import { numbered, type Reader, type Source } from './Reader';
import type { Sql } from './Sql';
import { fromDatabase } from './values';

/** A to-many field or a dynamic zone, reached from a row through to-one steps. */
interface Branch {
  path: Path;
  tree: Tree;
  zone: boolean;
}

/** What one query takes from its rows, and which lists need a query of their own. */
function plan(reader: Reader, model: Model, tree: Tree, path: Path = []) {
  const { refField } = reader.host;
  const named = {
    id: {},
    ...(model.kind !== 'component' && refField in model.fields && { [refField]: {} }),
    ...tree,
  };
  const leaves: { path: Path; type: string }[] = [];
  const branches: Branch[] = [];
  for (const [name, below] of Object.entries(named)) {
    const field = fieldOf(model, name);
    if (field.many)
      branches.push({ path: [...path, name], tree: below, zone: Boolean(field.components) });
    else if (field.target) {
      const inner = plan(reader, modelOf(reader.models, field.target), below, [...path, name]);
      leaves.push(...inner.leaves);
      branches.push(...inner.branches);
    } else if (field.type !== 'relation') leaves.push({ path: [...path, name], type: field.type });
  }
  return { leaves, branches };
}

interface Loaded {
  data: Data;
  owner?: number;
  position: number;
}

async function loadLevel(
  reader: Reader,
  source: Source,
  tree: Tree,
  ownerId?: Sql,
): Promise<Loaded[]> {
  const { scope } = source;
  const { leaves, branches } = plan(reader, scope.model, tree);
  const id = reader.column(scope, 'id');
  const columns = [
    ...leaves.map(({ path }) => reader.output(scope, path)),
    ownerId ?? id,
    source.order ?? id,
  ];
  const rows = await reader.run(reader.select(numbered(columns), source));

  const distinct = new Map<string, Loaded>();
  for (const row of rows) {
    const data: Data = {};
    // A link's id comes before its other values, and is empty when there is no link.
    leaves.forEach(({ path, type }, index) => {
      const value = fromDatabase(row[`c${index}`], { type });
      const [outer, name = ''] = [path.slice(0, -1), path.at(-1)];
      const above = valueAt(data, outer.slice(0, -1));
      if (name === 'id' && outer.length && isData(above))
        above[outer.at(-1) ?? ''] = value === null ? null : {};
      const holder = valueAt(data, outer);
      if (isData(holder)) holder[name] = value;
    });
    const owner = Number(row[`c${leaves.length}`]);
    distinct.set(`${owner}/${data.id}`, {
      data,
      owner,
      position: Number(row[`c${leaves.length + 1}`]),
    });
  }
  const loaded = [...distinct.values()];

  for (const { path, tree: below, zone } of loaded.length ? branches : []) {
    const lists = new Map<unknown, Loaded[]>();
    const parts = zone ? zoneParts(reader, source, path, below) : [[undefined, below] as const];
    for (const [component, part] of parts) {
      for (const item of await loadLevel(
        reader,
        reader.follow(source, path, component),
        part,
        id,
      )) {
        if (component) item.data.__component = component;
        if (!lists.get(item.owner)?.push(item)) lists.set(item.owner, [item]);
      }
    }
    for (const { data } of loaded) {
      const holder = valueAt(data, path.slice(0, -1));
      const items = (lists.get(data.id) ?? []).sort((a, b) => a.position - b.position);
      if (isData(holder)) holder[path.at(-1) ?? ''] = items.map((item) => item.data);
    }
  }
  return loaded;
}

/** Every component of a zone is loaded, if only by id, so that an item's index is the form's. */
function zoneParts(reader: Reader, { scope }: Source, path: Path, tree: Tree) {
  const { components = [] } = fieldOf(scope.model, path[0] ?? '');
  return components
    .filter((uid) => uid in reader.models)
    .map((uid) => [uid, tree[uid] ?? {}] as const);
}

/** Loads a tree of fields for a source's rows: one query, and one more per list in the tree, whatever its length. */
export async function load(reader: Reader, source: Source, tree: Tree): Promise<Data[]> {
  return (await loadLevel(reader, source, tree)).map(({ data }) => data);
}

export const narrowed = (source: Source, ...tests: Sql[]): Source => ({
  ...source,
  tests: [...source.tests, ...tests],
});
