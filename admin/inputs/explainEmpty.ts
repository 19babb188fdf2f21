import type { EmptyReason, Entry } from '../../core/api';
import type { Translate } from '../lib/messages';

export interface ParentName {
  label: string;
  /** Whether it is a `narrowBy` helper, which picking a hidden entry may clear. */
  helper: boolean;
}

export interface Explanation {
  text: string;
  /** An entry that only helpers hide. It can be picked, and `despite` has their indexes. */
  offered?: { entry: Entry; detail: string; despite: number[] };
}

/** Says why a picker offers nothing. */
export function explainEmpty(
  t: Translate,
  { reason, example, parents: indexes = [] }: EmptyReason,
  search: string,
  parents: ParentName[],
): Explanation {
  if (reason === 'none' || !example)
    return { text: search ? t('picker.noMatch', { search }) : t('picker.nothing') };

  const hiding = indexes.flatMap((index) => parents[index] ?? []);
  const values = {
    entry: example.label || t('picker.untitled'),
    parent: hiding.map(({ label }) => label).join(', '),
  };
  // Without a search, the editor has no one entry in mind.
  if (!search) return { text: t(`picker.nothing.${reason}`, values) };
  if (reason !== 'parents' || !hiding.length || hiding.some(({ helper }) => !helper))
    return { text: t(`picker.noMatch.${reason}`, values) };
  return {
    text: t('picker.noMatch.helpers', values),
    offered: { entry: example, detail: t('picker.clears', values), despite: indexes },
  };
}
