import type { Condition, Expression, Path, Term, Tree } from './conditions';
import { getOwn } from './fields';
import type { ComponentPath } from './pickers';

export function treeOf(paths: Path[]): Tree {
  const tree: Tree = {};
  for (const path of paths)
    path.reduce((node, name) => (node[name] = getOwn(node, name) ?? {}), tree);
  return tree;
}

/** A component path as the start of a path in a tree. */
export const treePath = (componentPath: ComponentPath): string[] =>
  componentPath.flatMap((step) => (step.zone ? [step.field, step.component] : [step.field]));

export function expressionReads(expression: Expression): Path[] {
  switch (expression.kind) {
    case 'number':
      return [];
    case 'field':
    case 'count':
      return [expression.path];
    case 'arithmetic':
      return [expression.left, expression.right].flatMap(expressionReads);
    case 'coalesce':
      return expression.of.flatMap(expressionReads);
    case 'if':
      return [
        ...conditionReads(expression.test),
        ...[expression.then, expression.otherwise].flatMap(expressionReads),
      ];
    case 'truth':
      return conditionReads(expression.test);
    case 'day':
      return termReads(expression.of);
    case 'abs':
    case 'floor':
    case 'ceil':
    case 'round':
      return expressionReads(expression.of);
    case 'aggregate':
      return [
        expression.path,
        ...expressionReads(expression.of).map((path) => [...expression.path, ...path]),
      ];
  }
}

export function termReads(term: Term, base: Path = []): Path[] {
  if (term.kind === 'computed') return expressionReads(term.expression);
  return term.kind === 'field' ? [term.root ? term.path : [...base, ...term.path]] : [];
}

/** Every term that a condition tests. */
export function conditionTerms(condition: Condition | undefined): Term[] {
  if (!condition) return [];
  if (condition.kind === 'null') return [condition.term];
  if (condition.kind === 'compare') return [condition.left, condition.right];
  return [condition.of].flat().flatMap(conditionTerms);
}

/** Every path that a condition looks at, from the entry. */
export function conditionReads(condition: Condition | undefined, base: Path = []): Path[] {
  switch (condition?.kind) {
    case undefined:
      return [];
    case 'and':
    case 'or':
      return condition.of.flatMap((part) => conditionReads(part, base));
    case 'not':
      return conditionReads(condition.of, base);
    case 'some': {
      const path = [...base, ...condition.path];
      return [path, ...conditionReads(condition.of, path)];
    }
    case 'null':
      return termReads(condition.term, base);
    case 'compare':
      return [...termReads(condition.left, base), ...termReads(condition.right, base)];
  }
}

/** Whether a condition or an expression can give another answer in another time zone. */
export const dependsOnZone = (node: Condition | Expression) =>
  /"kind":"(now|day)"/.test(JSON.stringify(node));
