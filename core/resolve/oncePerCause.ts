import { getOwn, isData } from '../model/fields';
import type { ModelSource } from './ModelSource';
import { describeProblem, type JsonPath, type Problem } from './problems';

type Sources = Record<string, ModelSource>;

const startsWith = (path: JsonPath, start: JsonPath) =>
  start.every((key, index) => path[index] === key);

/** The computed columns of a model as they were written, sound or not, each with its path. */
function writtenColumns({ annotations }: ModelSource) {
  const { value, place } = annotations.written('computed') ?? {};
  if (!place) return [];
  const names = Array.isArray(value)
    ? value.map((item) => isData(item) && item.name)
    : Object.keys(isData(value) ? value : {});
  return names.map((name) => ({ name, file: place.file, path: [...place.path, String(name)] }));
}

/** For a problem that misses a computed column: the problems that broke it, or else a better cause. */
function explain(problem: Problem, problems: Problem[], sources: Sources): Problem[] | string {
  const source = getOwn(sources, problem.missing?.uid ?? '');
  const columns = source ? writtenColumns(source) : [];
  const index = columns.findIndex(({ name }) => name === problem.missing?.name);
  const column = columns[index];
  if (!column) return [];
  const isIn = ({ file, path }: Problem, outer: typeof column) =>
    file === outer.file && startsWith(path, outer.path);
  const user = columns.findIndex((other) => isIn(problem, other));
  if (user === index) return `"${column.name}" cannot be computed from itself. Name other fields.`;
  if (user >= 0 && user < index)
    return `A computed column can use only those above it, so move "${column.name}" up.`;
  if (source?.model.computed.some(({ name }) => name === column.name))
    return `"${column.name}" is a computed column, which cannot be used here. Name a stored field.`;
  const all = column.path.slice(0, -1);
  const own = problems.filter((other) => isIn(other, column));
  return own.length ? own : problems.filter((other) => isIn(other, { ...column, path: all }));
}

/**
 * Leaves one problem for each mistake. The uses of a broken computed column are not reported, but if one of
 * them is a guard, the column's own problem counts as a broken guard.
 */
export function oncePerCause(problems: Problem[], sources: Sources): Problem[] {
  const causes = new Map<Problem, Problem[]>();
  for (const problem of problems.filter(({ missing }) => missing)) {
    const found = explain(problem, problems, sources);
    if (typeof found === 'string') Object.assign(problem, { cause: found, nearest: undefined });
    else if (found.length && !found.includes(problem)) causes.set(problem, found);
  }
  const guards = new Set(problems.filter(({ severity }) => severity === 'guard'));
  for (const guard of guards) for (const cause of causes.get(guard) ?? []) guards.add(cause);
  for (const guard of guards) guard.severity = 'guard';

  // A component is resolved once per use, and would report one mistake as often.
  const distinct = new Map<string, Problem>();
  for (const problem of problems.filter((problem) => !causes.has(problem))) {
    delete problem.missing;
    distinct.set(describeProblem(problem), problem);
  }
  return [...distinct.values()];
}
