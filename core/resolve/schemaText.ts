import { type Node, parseTree } from 'jsonc-parser';
import type { RawSchema } from './ModelSource';
import { AnnotationError, type JsonPath, type Place } from './problems';

const MAX_DEPTH = 12;

function pathToGarbled(value: unknown, path: JsonPath): JsonPath | undefined {
  if (typeof value === 'string') return value.includes('\uFFFD') ? path : undefined;
  if (typeof value !== 'object' || !value || path.length > MAX_DEPTH) return undefined;
  for (const [key, inner] of Object.entries(value)) {
    const here = [...path, Array.isArray(value) ? Number(key) : key];
    const found = pathToGarbled(key, here) ?? pathToGarbled(inner, here);
    if (found) return found;
  }
  return undefined;
}

/** Strapi reads each schema as UTF-8, and puts U+FFFD for each byte of another encoding. */
export function warnOfEncoding({ info, pluginOptions, attributes }: RawSchema, place: Place) {
  // Strapi adds link tables to relations, which are large and hold no text of the author's.
  const fields = Object.entries(attributes).map(([name, { enum: members, pluginOptions }]) => [
    name,
    { enum: members, pluginOptions },
  ]);
  const path = pathToGarbled({ info, pluginOptions, attributes: Object.fromEntries(fields) }, []);
  if (!path) return;
  place
    .as('warning')
    .report(
      new AnnotationError(
        'Some letters of this text are lost, because the file was saved in an encoding such as Windows-1252. Save it as UTF-8, and type again any letter that shows as "\uFFFD".',
        path,
      ),
    );
}

const holdsAnnotations = (node: Node): boolean =>
  (node.type === 'property' && node.children?.[0]?.value === 'annotations') ||
  (node.children ?? []).some(holdsAnnotations);

function findRepeats(node: Node | undefined, path: JsonPath, place: Place) {
  if (path.length > MAX_DEPTH) return;
  const children = node?.children ?? [];
  if (node?.type === 'array')
    return children.forEach((item, index) => findRepeats(item, [...path, index], place));
  const seen = new Map<string, Node>();
  for (const property of children) {
    const [name, value] = property.children ?? [];
    const key = String(name?.value);
    const earlier = seen.get(key);
    seen.set(key, property);
    findRepeats(value, [...path, key], place);
    if (!earlier || key === '$comment') continue;
    if (path.includes('annotations') || holdsAnnotations(earlier))
      place
        .at(...path, key)
        .as('warning')
        .report(
          new AnnotationError(
            `"${key}" is written twice in one object, and only the last is read. Merge them into one.`,
          ),
        );
  }
}

/** JSON keeps only the last of two equal keys, so only the file's text shows that annotations were lost. */
export function warnOfRepeatedKeys(text: string | undefined, place: Place) {
  if (text?.includes('"annotations"')) findRepeats(parseTree(text), [], place);
}
