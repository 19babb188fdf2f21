import { closest, distance } from 'fastest-levenshtein';

export type JsonPath = (string | number)[];

/** Something to tell about an annotation, and where that is written. */
export interface Note {
  file: string;
  path: JsonPath;
  cause: string;
  nearest?: string;
}

export interface Problem extends Note {
  /** A `guard` problem would let bad writes through; a `warning` skips nothing. */
  severity: 'guard' | 'error' | 'warning';
}

/** Thrown while an annotation is resolved; `path` leads from the annotation to the wrong value. */
export class AnnotationError extends Error {
  constructor(
    message: string,
    readonly path: JsonPath = [],
    readonly nearest?: string,
  ) {
    super(message);
  }
}

export function nearestName(name: string, names: readonly string[]): string | undefined {
  if (!names.length || name.length > 200) return undefined;
  const lower = names.map((candidate) => candidate.toLowerCase());
  return names[lower.indexOf(closest(name.toLowerCase(), lower))];
}

export const isTypoOf = (name: string, intended: string) =>
  distance(name.toLowerCase(), intended.toLowerCase()) <= (intended.length > 4 ? 2 : 1);

/** Does the work, and puts these keys before the path of any `AnnotationError` that it throws. */
export function within<T>(keys: JsonPath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof AnnotationError)) throw error;
    throw new AnnotationError(error.message, [...keys, ...error.path], error.nearest);
  }
}

export const jsonPath = (path: JsonPath) =>
  path
    .map((key) =>
      typeof key === 'string' && /^[\w$]+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
    )
    .join('')
    .replace(/^\./, '');

export const describeProblem = ({ file, path, cause, nearest }: Note, line?: number) =>
  `${file}${line ? `:${line}` : ''} at ${jsonPath(path) || 'the top'}: ${cause}${nearest ? ` Did you mean "${nearest}"?` : ''}`;

/** Where an annotation was written, and the list that takes its problems. */
export class Place {
  constructor(
    private readonly problems: Problem[],
    private readonly file: string,
    private readonly path: JsonPath,
    private readonly severity: Problem['severity'] = 'error',
  ) {}

  at(...keys: JsonPath) {
    return new Place(this.problems, this.file, [...this.path, ...keys], this.severity);
  }

  as(severity: Problem['severity']) {
    return new Place(this.problems, this.file, this.path, severity);
  }

  note = (cause: string): Note => ({ file: this.file, path: this.path, cause });

  report({ message, path, nearest }: AnnotationError) {
    const { file, severity } = this;
    this.problems.push({ file, path: [...this.path, ...path], cause: message, nearest, severity });
  }

  /** Gives the work's result. If the work throws an `AnnotationError`, that is reported and there is no result. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof AnnotationError)) throw error;
      this.report(error);
      return undefined;
    }
  }
}
