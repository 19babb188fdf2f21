import { readFileSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { AnnotationError } from '../../core/resolve/problems';

/** Reads the files that annotations name, from the app's root. */
export const appFileReader = (root: string) => (file: string) => {
  const path = resolve(root, file);
  const inside = relative(root, path);
  if (inside.startsWith('..') || isAbsolute(inside))
    throw new AnnotationError(
      `"${file}" is outside the app. Give its path from the app's root, such as "data/list.csv".`,
    );
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new AnnotationError(
      code === 'ENOENT'
        ? `There is no file "${file}" in the app. Give its path from the app's root, such as "data/list.csv".`
        : `"${file}" cannot be read (${code}).`,
    );
  }
};

/** Reads a schema as it was written. A plugin's own types, and an app that is deployed as a build, have no such file. */
export const schemaTextReader = (root: string) => (file: string) => {
  try {
    return readFileSync(resolve(root, file), 'utf8');
  } catch {
    return undefined;
  }
};
