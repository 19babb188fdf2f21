/** This file decides which fields a change of a relation fills. `Fills` carries that out. */

/** What is remembered of a relation, and of the fields that it fills, from one change to the next. */
export interface FillSnapshot {
  /** The linked entry, and the one that is saved. */
  ref?: string;
  savedRef?: string;
  /** Each field's value as text, which is empty if the field is. */
  values: Record<string, string>;
}

/** The fields that have kept their values from one snapshot to another. */
export const unchangedFields = (before: FillSnapshot, now: FillSnapshot) =>
  Object.keys(now.values).filter((name) => now.values[name] === before.values[name]);

/**
 * Gives the fields to fill, which are none unless another entry has been picked. A field that got its
 * value together with the link keeps it, as when an item is copied from another locale.
 */
export function fieldsToFill(before: FillSnapshot | undefined, now: FillSnapshot): string[] {
  // A link that is the saved one at first sight, or has just been loaded, was not picked.
  const wasLoaded = now.ref === now.savedRef && before?.savedRef !== now.savedRef;
  if (!now.ref || now.ref === before?.ref || wasLoaded) return [];
  if (before) return unchangedFields(before, now);
  // On a slow network, the editor may replace a saved link before the plugin has loaded it.
  return Object.keys(now.values).filter((name) => now.savedRef ?? !now.values[name]);
}
