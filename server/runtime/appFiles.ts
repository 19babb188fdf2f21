import { readFileSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { AnnotationError } from '../../core/resolve/problems';

/** Reads the files that annotations name, from the app's root. */
export const appFileReader = (root: string) => (file: string) => {
  const path = resolve(root, file);
  const inside = relative(root, path);
  if (inside.startsWith('..') || isAbsolute(inside))
    throw new AnnotationError(`"${file}" is outside the app.`);
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new AnnotationError(
      code === 'ENOENT'
        ? `There is no file "${file}" in the app.`
        : `"${file}" cannot be read (${code}).`,
    );
  }
};
