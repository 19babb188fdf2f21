import type { z } from 'zod';
import { UNKNOWN_KEY } from '../schema/basics';
import { type JsonPath, AnnotationError, nearestName } from './problems';

type Issue = z.core.$ZodIssue;

/** What a union's branch wanted instead, if the value is not even of the branch's type. */
function wantedType([issue]: Issue[]): string[] | undefined {
  if (!issue || issue.path.length) return undefined;
  if (issue.code === 'invalid_type') return [issue.expected];
  if (issue.code !== 'invalid_union') return undefined;
  const wanted = issue.errors.map(wantedType);
  return wanted.every((types) => types !== undefined) ? wanted.flat() : undefined;
}

const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  object: 'an object',
  record: 'an object',
  boolean: 'true or false',
  int: 'a whole number',
};

const expected = (types: string[]) =>
  `Expected ${[...new Set(types.map((type) => TYPE_NAMES[type] ?? `a ${type}`))].join(' or ')}.`;

/** zod's issues in plain words. Of a union, only the branch that the author meant is explained. */
export function zodErrors(issues: Issue[], base: JsonPath = []): AnnotationError[] {
  return issues.flatMap((issue) => {
    const path = [...base, ...(issue.path as JsonPath)];
    switch (issue.code) {
      case 'unrecognized_keys': {
        const known = issue.message.replace(UNKNOWN_KEY, '').split(' ').filter(Boolean);
        return issue.keys.map(
          (key) =>
            new AnnotationError(`Unknown key "${key}".`, [...path, key], nearestName(key, known)),
        );
      }
      case 'invalid_value': {
        const nearest =
          typeof issue.input === 'string'
            ? nearestName(issue.input, issue.values.map(String))
            : undefined;
        return new AnnotationError(`Expected one of ${issue.values.join(', ')}.`, path, nearest);
      }
      case 'invalid_type':
        return new AnnotationError(
          issue.input === undefined ? 'This key is required.' : expected([issue.expected]),
          path,
        );
      case 'invalid_union': {
        // A missing key says less about the author's intent than a wrong one, so such branches come last.
        const missing = (branch: Issue[]) =>
          branch.filter(({ input }) => input === undefined).length;
        const [meant] = issue.errors
          .filter((branch) => !wantedType(branch))
          .sort((a, b) => missing(a) - missing(b) || a.length - b.length);
        if (meant) return zodErrors(meant, path);
        return new AnnotationError(
          expected(issue.errors.flatMap((branch) => wantedType(branch) ?? [])),
          path,
        );
      }
      default:
        return new AnnotationError(issue.message.replace(/\.?$/, '.'), path);
    }
  });
}

/** Gives the parsed value, or throws the first error in it. */
export function parseOrThrow<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  throw zodErrors(result.error.issues)[0] ?? new AnnotationError('This value is not valid.');
}
