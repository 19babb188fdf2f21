import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findNodeAtLocation, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { utf16Of } from '../core/resolve/decodeText';
import type { Note, Problem } from '../core/resolve/problems';

export type Located<T extends Note> = T & { line?: number };

const lineAt = (text: string, offset: number) => text.slice(0, offset).split('\n').length;

/** What to do about the characters that most often make a file invalid. */
const ADVICE: [RegExp, string][] = [
  [/^\/[/*]/, ' JSON has no comments; among annotations, write a "$comment" key.'],
  [
    /^['‘’“”„\uFFFD]/,
    ' Put names and texts in straight double quotes, and save the file as UTF-8.',
  ],
  [/^\u00A0/, ' Replace the no-break spaces with plain ones.'],
];

function syntaxError(bytes: Buffer) {
  if (utf16Of(bytes))
    return {
      line: 1,
      cause: 'The file is saved as UTF-16, and Strapi reads UTF-8. Save it as UTF-8.',
    };
  const text = bytes.toString('utf8').replace(/^\uFEFF/, '');
  const errors: ParseError[] = [];
  parseTree(text, errors, { disallowComments: true });
  if (!errors[0]) return undefined;
  const { error, offset } = errors[0];
  const mistake = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  const [before, rest] = [text.slice(0, offset), text.slice(offset)];
  const advice =
    /^[}\]]/.test(rest) && before.trimEnd().endsWith(',')
      ? ' Remove the comma after the last item.'
      : (ADVICE.find(([start]) => start.test(rest))?.[1] ?? '');
  return { line: lineAt(text, offset), cause: `The file is not valid JSON: ${mistake}.${advice}` };
}

/** A file that is not JSON stops Strapi itself, with no word on where. */
export function syntaxProblems(root: string): Located<Problem>[] {
  const files = ['api', 'components', 'extensions'].flatMap((folder) => {
    const path = join(root, 'src', folder);
    const names = existsSync(path) ? readdirSync(path, { recursive: true, encoding: 'utf8' }) : [];
    return names
      .map((name) => `src/${folder}/${name.replaceAll('\\', '/')}`)
      .filter((file) => /(\/schema|^src\/components\/.*)\.json$/.test(file));
  });
  return files.flatMap((file) => {
    const error = syntaxError(readFileSync(join(root, file)));
    return error ? { file, path: [], severity: 'guard' as const, ...error } : [];
  });
}

/** Adds the line of the problem's key, or of the nearest one above it that the file has. */
export function withLine<T extends Note>(root: string, problem: T): Located<T> {
  const path = join(root, problem.file);
  if (!path.endsWith('.json') || !existsSync(path)) return problem;
  const text = readFileSync(path, 'utf8');
  const tree = parseTree(text);
  for (let length = problem.path.length; tree && length > 0; length -= 1) {
    const node = findNodeAtLocation(tree, problem.path.slice(0, length));
    if (node)
      return {
        ...problem,
        line: lineAt(text, (node.parent?.type === 'property' ? node.parent : node).offset),
      };
  }
  return problem;
}
