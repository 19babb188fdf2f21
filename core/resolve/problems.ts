import { valueAt } from '../model/fields';
import { choicesSentence, nearestName } from './suggestions';

export { nearestName };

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
  /** Set only until the problems are collected, when it shows which ones follow from another. */
  missing?: MissingName;
}

/** A name that a model was expected to have. */
export interface MissingName {
  uid: string;
  name: string;
}

/** Thrown while an annotation is resolved; `path` leads from the annotation to the wrong value. */
export class AnnotationError extends Error {
  missing?: MissingName;

  constructor(
    message: string,
    public path: JsonPath = [],
    readonly nearest?: string,
  ) {
    super(message);
  }
}

/** Skips an annotation without a word, because it needs another whose mistake has been reported. */
export class FollowsFromReported extends AnnotationError {
  constructor() {
    super('This needs an annotation that is broken.');
  }
}

/** An error for a name that is not valid. It suggests the one that was meant, or else lists them. */
export function unknownName(
  sentence: string,
  name: string,
  names: readonly string[],
  path: JsonPath = [],
) {
  const nearest = nearestName(name, names);
  const listed = nearest === undefined && names.length ? ` ${choicesSentence(names)}` : '';
  return new AnnotationError(sentence + listed, path, nearest);
}

/** Does the work, and puts these keys before the path of any `AnnotationError` that it throws. */
export function within<T>(keys: JsonPath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof AnnotationError) error.path = [...keys, ...error.path];
    throw error;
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
    readonly file: string,
    readonly path: JsonPath,
    private readonly severity: Problem['severity'] = 'error',
    private readonly asWritten = (path: JsonPath) => path,
  ) {}

  at(...keys: JsonPath) {
    return new Place(
      this.problems,
      this.file,
      [...this.path, ...keys],
      this.severity,
      this.asWritten,
    );
  }

  as(severity: Problem['severity']) {
    return new Place(this.problems, this.file, this.path, severity, this.asWritten);
  }

  /** For a value whose short forms were expanded: a problem's path ends at the string that was written. */
  holding(written: unknown) {
    const start = this.path.length;
    return new Place(this.problems, this.file, this.path, this.severity, (path) => {
      const isText = (end: number) =>
        end >= start && typeof valueAt(written, path.slice(start, end).map(String)) === 'string';
      const end = path.findIndex((_, index) => isText(index));
      return end < 0 ? path : path.slice(0, end);
    });
  }

  note = (cause: string): Note => ({ file: this.file, path: this.path, cause });

  report(error: AnnotationError) {
    if (error instanceof FollowsFromReported) return;
    const { file, severity } = this;
    const { message: cause, nearest, missing } = error;
    const path = this.asWritten([...this.path, ...error.path]);
    this.problems.push({ file, path, cause, nearest, severity, ...(missing && { missing }) });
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
