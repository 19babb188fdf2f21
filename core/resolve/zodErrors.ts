import type { z } from 'zod';
import { UNKNOWN_KEY } from '../schema/basics';
import { COMMENT } from '../schema/shortForms';
import { exampleOf, type Level } from './levels';
import { type JsonPath, AnnotationError, nearestName } from './problems';
import { choicesSentence } from './suggestions';
import { placeOfInnerKey } from './unknownKeys';

type Issue = z.core.$ZodIssue;

/** The annotation that the issues are about, which lets a message give an example or another place. */
export interface Subject {
  level: Level;
  key: string;
}

/** What a union's branch wanted instead, if the value is not even of the branch's type. */
function wantedType([issue]: Issue[]): string[] | undefined {
  if (!issue || issue.path.length) return undefined;
  if (issue.code === 'invalid_type') return [issue.expected];
  if (
    issue.code === 'invalid_value' &&
    issue.values.every((value) => typeof value !== typeof issue.input)
  )
    return issue.values.map((value) => (typeof value === 'string' ? `"${value}"` : String(value)));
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
  number: 'a number',
  string: 'a string',
};

const isQuoted = (input: unknown, types: string[]) =>
  typeof input === 'string' &&
  ((/^(true|false)$/.test(input) && types.includes('boolean')) ||
    (/^-?\d+(\.\d+)?$/.test(input) &&
      types.some((type) => ['number', 'int', input].includes(type))));

function wrongType(types: string[], input: unknown, example: string) {
  const wanted = [...new Set(types.map((type) => TYPE_NAMES[type] ?? type))].join(' or ');
  if (input === undefined) return `This key is required.${example || ` Give it ${wanted}.`}`;
  if (isQuoted(input, types)) return `Expected ${wanted}. Write ${input} without quotes.`;
  return `Expected ${wanted}.${example}`;
}

function outOfRange(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall) {
  const { input } = issue;
  const limit = Number(issue.code === 'too_big' ? issue.maximum : issue.minimum);
  if (issue.code === 'too_big') {
    if (Array.isArray(input))
      return `The list has ${input.length} items, and may have at most ${limit}. Remove ${input.length - limit}.`;
    if (typeof input === 'string') return `Shorten this to at most ${limit} characters.`;
    return `Expected a number ${issue.inclusive ? 'of at most' : 'below'} ${limit}.`;
  }
  if (Array.isArray(input)) return 'The list is empty. Add an item, or remove the key.';
  if (typeof input === 'string') return 'The text is empty. Fill it in, or remove it.';
  return `Expected a number ${issue.inclusive ? 'of at least' : 'above'} ${limit}.`;
}

/** A key that is missing beside an unknown one was most likely written under that other name. */
const isExplainedBy = (issues: Issue[], { input, path }: Issue) =>
  input === undefined &&
  path.length > 0 &&
  issues.some(
    (other) => other.code === 'unrecognized_keys' && other.path.join() === path.slice(0, -1).join(),
  );

const knownKeys = ({ message }: Issue) =>
  message.replace(UNKNOWN_KEY, '').split(' ').filter(Boolean);

/** Keys for which there is no better advice than the list of valid ones are one mistake, and get one message. */
function unknownKeys(issue: z.core.$ZodIssueUnrecognizedKeys, path: JsonPath, subject?: Subject) {
  const known = knownKeys(issue);
  const unused = known.filter((key) => !Object.hasOwn(issue.input ?? {}, key));
  const errors: AnnotationError[] = [];
  const others: string[] = [];
  for (const key of issue.keys) {
    const nearest = nearestName(key, [...unused, COMMENT]);
    const place = !nearest && subject && placeOfInnerKey(key, subject.key, subject.level);
    const message = `Unknown key "${key}".${place ? ` ${place}` : ''}`;
    if (nearest || place) errors.push(new AnnotationError(message, [...path, key], nearest));
    else others.push(key);
  }
  const [first] = others;
  if (first === undefined) return errors;
  const named = others.slice(0, 10).map((key) => `"${key}"`);
  const advice = known.length ? choicesSentence(known) : 'No key is valid here, so remove it.';
  const example = subject ? exampleOf(subject.level, subject.key) : '';
  const message = `Unknown ${named.length > 1 ? 'keys' : 'key'} ${named.join(', ')}. ${advice}${example}`;
  return [...errors, new AnnotationError(message, [...path, first])];
}

/** Whether a union's branch knows none of an object's keys, however they are spelt. */
const isForeign = (branch: Issue[]) =>
  branch.some(
    (issue) =>
      issue.code === 'unrecognized_keys' &&
      !issue.path.length &&
      Object.keys(issue.input ?? {}).every((key) => !nearestName(key, knownKeys(issue))),
  );

/** The branch of a union that the author meant, if the value has the type of any. */
function meantBranch(branches: Issue[][]) {
  // A missing key says less about the author's intent than a wrong one, so such branches come last.
  const missing = (branch: Issue[]) => branch.filter(({ input }) => input === undefined).length;
  return branches
    .filter((branch) => !wantedType(branch))
    .sort(
      (a, b) =>
        Number(isForeign(a)) - Number(isForeign(b)) ||
        missing(a) - missing(b) ||
        a.length - b.length,
    )[0];
}

/** zod's issues in plain words. Of a union, only the branch that the author meant is explained. */
export function zodErrors(
  issues: Issue[],
  subject?: Subject,
  base: JsonPath = [],
): AnnotationError[] {
  const example = subject ? exampleOf(subject.level, subject.key) : '';
  return issues.flatMap((issue) => {
    if (isExplainedBy(issues, issue)) return [];
    const path = [...base, ...(issue.path as JsonPath)];
    const { input } = issue;
    const error = (message: string, nearest?: string) =>
      new AnnotationError(message, path, nearest);
    switch (issue.code) {
      case 'unrecognized_keys':
        return unknownKeys(issue, path, subject);
      case 'invalid_value': {
        const values = issue.values.map(String);
        const choices = `one of ${values.join(', ')}.`;
        if (input === undefined) return error(`This key is required. Give it ${choices}`);
        if (isQuoted(input, values)) return error(`Write ${input} without quotes.`);
        return error(
          `Expected ${choices}`,
          typeof input === 'string' ? nearestName(input, values) : undefined,
        );
      }
      case 'invalid_type':
        return error(wrongType([issue.expected], input, example));
      case 'invalid_union': {
        const meant = meantBranch(issue.errors);
        if (meant) return zodErrors(meant, subject, path);
        const types = issue.errors.flatMap((branch) => wantedType(branch) ?? []);
        return error(wrongType(types, input, example));
      }
      case 'too_big':
      case 'too_small':
        return error(outOfRange(issue));
      case 'invalid_key':
        return error(
          'Start the name with a letter, and use only letters, digits and underscores. Other text can go in "label".',
        );
      default:
        return error(issue.message.replace(/\.?$/, '.'));
    }
  });
}

/** Gives the parsed value, or throws the first error in it. */
export function parseOrThrow<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  throw zodErrors(result.error.issues)[0] ?? new AnnotationError('This value is not valid.');
}
