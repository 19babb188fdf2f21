/** Field names from an entry downwards, through relations and components. */
export type Path = readonly string[];

export type ValueType = 'number' | 'text' | 'boolean' | 'date' | 'datetime' | 'time';
export type Scalar = string | number | boolean;
export type TimeUnit = 'h' | 'd' | 'w' | 'M' | 'y';

export type Expression =
  | { kind: 'number'; value: string }
  | { kind: 'field'; path: Path }
  | { kind: 'arithmetic'; operator: '+' | '-' | '*' | '/'; left: Expression; right: Expression }
  | { kind: 'abs' | 'floor' | 'ceil'; of: Expression }
  | { kind: 'if'; test: Condition; then: Expression; otherwise: Expression }
  /** 1 if the test is true, and else 0. */
  | { kind: 'truth'; test: Condition }
  /** The days from 1 January 1970 to a date, or to a datetime's day in the editor's time zone. */
  | { kind: 'day'; of: Exclude<Term, { kind: 'computed' }>; type: 'date' | 'datetime' }
  | { kind: 'round'; of: Expression; digits: number }
  | { kind: 'coalesce'; of: Expression[] }
  | { kind: 'count'; path: Path }
  | { kind: 'aggregate'; fn: 'sum' | 'avg' | 'min' | 'max'; path: Path; of: Expression };

/** Computed values keep this many decimal places, which every supported database can agree on. */
export const COMPUTED_PLACES = 6;

/** A `field` path takes to-one steps only. It starts at the current item, or with `root` at the entry. */
export type Term =
  | { kind: 'field'; path: Path; root?: true }
  | { kind: 'computed'; expression: Expression }
  | { kind: 'value'; value: Scalar }
  | { kind: 'now'; amount: number; unit: TimeUnit }
  | { kind: 'user'; field: 'id' | 'email' };

export type Comparison =
  'eq' | 'eqi' | 'lt' | 'lte' | 'gt' | 'gte' | 'contains' | 'containsi' | 'startsWith' | 'endsWith';

/** `some` holds if any item at the end of its path matches, or without `of` if there is an item. */
export type Condition =
  | { kind: 'and' | 'or'; of: Condition[] }
  | { kind: 'not'; of: Condition }
  | { kind: 'some'; path: Path; of?: Condition }
  | { kind: 'null'; term: Term }
  | { kind: 'compare'; operator: Comparison; type: ValueType; left: Term; right: Term };

/** What `$now` and `$user` stand for. */
export interface EvalContext {
  now: Date;
  timeZone: string;
  user?: { id: number | string; email: string };
}

/** The fields to read of an entry. Under a dynamic zone, the keys are component uids. */
export interface Tree {
  [field: string]: Tree;
}

/** An entry's values: a to-one step holds an object or nothing, a to-many step an array. */
export type Data = Record<string, unknown>;
