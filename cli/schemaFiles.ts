import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findNodeAtLocation, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Note, Problem } from '../core/resolve/problems';

export type Located<T extends Note> = T & { line?: number };

const lineAt = (text: string, offset: number) => text.slice(0, offset).split('\n').length;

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
    const text = readFileSync(join(root, file), 'utf8').replace(/^\uFEFF/, '');
    const errors: ParseError[] = [];
    parseTree(text, errors, { disallowComments: true });
    return errors.slice(0, 1).map(({ error, offset }) => ({
      file,
      path: [],
      line: lineAt(text, offset),
      severity: 'guard' as const,
      cause: `The file is not valid JSON: ${printParseErrorCode(error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase()}.`,
    }));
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
