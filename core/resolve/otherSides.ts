import { getOwn } from '../model/fields';
import type { Models } from '../model/models';

/** The two sides of a two-way relation show and change the same links, so what is denied on one is denied on both. */
export function denyOtherSides(models: Models) {
  const carried = Object.values(models)
    .flatMap(({ fields }) => Object.values(fields))
    .flatMap(({ deny, target = '', inverse = '' }) => {
      const other = getOwn(getOwn(models, target)?.fields ?? {}, inverse);
      return deny && other ? [{ other, deny }] : [];
    });
  for (const { other, deny } of carried)
    other.deny = [...new Set([...(other.deny ?? []), ...deny])];
}
