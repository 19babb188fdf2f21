import type { Data, Path, Tree } from '../../core/model/conditions';
import { fieldOf, isData, modelOf, valueAt } from '../../core/model/fields';
import type { Model } from '../../core/model/models';
import type { From, ScopedQuery } from './ScopedQuery';
import type { Sql } from '../sql/Sql';
import { fromDatabase } from '../sql/valueTypes';

/** A to-many field or a dynamic zone, reached from a row through to-one steps. */
interface Branch {
  path: Path;
  tree: Tree;
  zone: boolean;
}

/** What one query takes from its rows, and which lists need a query of their own. */
function plan(query: ScopedQuery, model: Model, tree: Tree, path: Path = []) {
  const { refField } = query.host;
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
      const inner = plan(query, modelOf(query.models, field.target), below, [...path, name]);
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
  query: ScopedQuery,
  from: From,
  tree: Tree,
  ownerId?: Sql,
): Promise<Loaded[]> {
  const { scope } = from;
  const { leaves, branches } = plan(query, scope.model, tree);
  const id = query.column(scope, 'id');
  const values = Object.fromEntries(
    leaves.map(({ path }) => [path.join('.'), query.output(scope, path)]),
  );
  // No field's name starts with a dot.
  const rows = await query.rows<string>(
    { ...values, '.owner': ownerId ?? id, '.position': from.order ?? id },
    from,
  );

  const distinct = new Map<string, Loaded>();
  for (const row of rows) {
    const data: Data = {};
    // A link's id comes before its other values, and is empty when there is no link.
    for (const { path, type } of leaves) {
      const value = fromDatabase(row[path.join('.')], { type });
      const [outer, name = ''] = [path.slice(0, -1), path.at(-1)];
      const above = valueAt(data, outer.slice(0, -1));
      if (name === 'id' && outer.length && isData(above))
        above[outer.at(-1) ?? ''] = value === null ? null : {};
      const holder = valueAt(data, outer);
      if (isData(holder)) holder[name] = value;
    }
    const owner = Number(row['.owner']);
    distinct.set(`${owner}/${data.id}`, {
      data,
      owner,
      position: Number(row['.position']),
    });
  }
  const loaded = [...distinct.values()];

  for (const { path, tree: below, zone } of loaded.length ? branches : []) {
    const lists = new Map<unknown, Loaded[]>();
    const parts = zone ? zoneParts(query, from, path, below) : [[undefined, below] as const];
    for (const [component, part] of parts) {
      for (const item of await loadLevel(query, query.follow(from, path, component), part, id)) {
        if (component) item.data.__component = component;
        const list = lists.get(item.owner) ?? [];
        list.push(item);
        lists.set(item.owner, list);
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
function zoneParts(query: ScopedQuery, { scope }: From, path: Path, tree: Tree) {
  const { components = [] } = fieldOf(scope.model, path[0] ?? '');
  return components
    .filter((uid) => uid in query.models)
    .map((uid) => [uid, tree[uid] ?? {}] as const);
}

/** Loads a tree of fields for the rows of a `From`: one query, and one more per list in the tree, whatever its length. */
export async function load(query: ScopedQuery, from: From, tree: Tree): Promise<Data[]> {
  return (await loadLevel(query, from, tree)).map(({ data }) => data);
}

export const narrowed = (from: From, ...where: Sql[]): From => ({
  ...from,
  where: [...from.where, ...where],
});
