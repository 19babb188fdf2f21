import type { Path } from '../../core/model/conditions';
import { fieldOf, modelOf } from '../../core/model/fields';
import type { Model, Models, Total } from '../../core/model/models';
import { listFieldOf, listFieldReads } from '../../core/model/listFields';
import { conditionReads } from '../../core/model/trees';
import type { Access } from '../host/access';
import type { ScopedQuery, Scope } from '../query/ScopedQuery';
import type { Sql } from '../sql/Sql';

/** The field rights that reading a path needs: one for each content type that the path goes through. */
function rightsAlong(models: Models, start: Model, path: Path) {
  const rights: { uid: string; path?: string }[] = [];
  let [entry, model, names] = [start, start, [] as string[]];
  for (const [index, name] of path.entries()) {
    const field = fieldOf(model, name);
    if (!field.system) names.push(name);
    if (field.type !== 'component' || index === path.length - 1) {
      rights.push({ uid: entry.uid, path: names.join('.') || undefined });
      names = [];
    }
    if (!field.target) continue;
    model = modelOf(models, field.target);
    if (field.type !== 'component') rights.push({ uid: (entry = model).uid });
  }
  return rights;
}

export const totalReads = (model: Model, { field, where }: Total): Path[] => [
  ...(field ? listFieldReads(listFieldOf(model, field)) : []),
  ...conditionReads(where),
];

/** Whether the user may read each field and type along these paths, on some rows at least. */
export const mayReadPaths = (models: Models, model: Model, access: Access, paths: Path[]) =>
  paths
    .flatMap((path) => rightsAlong(models, model, path))
    .every(({ uid, path }) => access.may('read', uid, path));

/** The model without the parts of its list that need a field which the user cannot read. */
export function readableList(models: Models, model: Model, access: Access): Model {
  const readable = (paths: Path[]) => mayReadPaths(models, model, access, paths);
  const isReadable = (name: string) => readable(listFieldReads(listFieldOf(model, name)));
  return {
    ...model,
    totals: model.totals.filter((total) => readable(totalReads(model, total))),
    highlights: model.highlights.filter(({ when }) => readable(conditionReads(when))),
    computed: model.computed.filter(({ name }) => isReadable(name)),
    subtotals: model.subtotals.filter(({ field }) => isReadable(field)),
    filters: model.filters.filter(isReadable),
    filterPickers: model.filterPickers.filter(({ filter = [] }) => readable([filter])),
    columns: model.columns?.filter((name) => !name.includes('.') || isReadable(name)),
    export: model.export && {
      offered: model.export.offered.filter(isReadable),
      columns: model.export.columns?.filter(isReadable),
    },
    paths: Object.fromEntries(Object.entries(model.paths).filter(([name]) => isReadable(name))),
  };
}

/**
 * The conditions that the user may read these paths on a row. A row that fails is left out, since a
 * field that merely looks empty would be counted as empty, or match `$null`.
 */
export function rowReadable(query: ScopedQuery, scope: Scope, paths: Path[]): Sql[] {
  const rights = paths.flatMap(
    (path) => rightsAlong(query.models, scope.model, path)[0]?.path ?? [],
  );
  return [...new Set(rights)].flatMap((path) => query.mayReadPath(scope, path));
}
