import { isDeepStrictEqual } from 'node:util';
import type { RawAttribute } from '../../../core/resolve/ModelSource';

export type Attributes = Record<string, RawAttribute>;

const inverseOf = (attribute: RawAttribute | undefined) =>
  attribute?.inversedBy ?? attribute?.mappedBy;
const annotationsOf = (attribute: RawAttribute | undefined) =>
  attribute?.pluginOptions?.annotations;

/** The relation that an attribute was before the edit, under this name or another. */
function formerSelf(name: string, now: Attributes, was: Attributes): RawAttribute | undefined {
  if (was[name]) return was[name];
  const { target } = now[name] ?? {};
  const toTarget = (from: Attributes, other: Attributes) =>
    Object.entries(from)
      .filter(([key, attribute]) => !other[key] && attribute.target === target)
      .map(([, attribute]) => attribute);
  const gone = toTarget(was, now);
  const sameInverse = gone.find(
    (attribute) => inverseOf(attribute) && inverseOf(attribute) === inverseOf(now[name]),
  );
  // If both sides were renamed at once, the relation can be recognised only when there is one candidate.
  return (
    sameInverse ??
    (gone.length === 1 && toTarget(now, was).length === 1 && inverseOf(gone[0])
      ? gone[0]
      : undefined)
  );
}

/**
 * Undoes what the Content-Type Builder does to the annotations of two-way relations: Strapi 5 copies
 * the edited side's over the other's, and Strapi 4 drops those of a renamed side. Changes `after`
 * in place, and returns the uids that it changed.
 */
export function restoreAnnotations(
  before: Record<string, Attributes>,
  after: Record<string, Attributes>,
): Set<string> {
  const former = (uid: string, name: string) =>
    formerSelf(name, after[uid] ?? {}, before[uid] ?? {});
  const changed = new Set<string>();
  for (const [uid, attributes] of Object.entries(after)) {
    for (const [name, attribute] of Object.entries(attributes)) {
      const inverse = inverseOf(attribute);
      if (!inverse || !attribute.target) continue;
      const [current, original] = [annotationsOf(attribute), annotationsOf(former(uid, name))];
      const lost =
        current === undefined ||
        isDeepStrictEqual(current, annotationsOf(former(attribute.target, inverse)));
      if (!lost || isDeepStrictEqual(current, original)) continue;
      const pluginOptions = { ...attribute.pluginOptions, annotations: original };
      attribute.pluginOptions = Object.values(pluginOptions).some(Boolean)
        ? pluginOptions
        : undefined;
      changed.add(uid);
    }
  }
  return changed;
}
