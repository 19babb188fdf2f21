import { distance } from 'fastest-levenshtein';
import { synonymsOf } from './synonyms';

const MAX_LISTED = 25;

/** A name without what people get wrong most: letter case, separators and a leading `$`. */
const bare = (name: string) => name.toLowerCase().replace(/[\s_$-]/g, '');

const sorted = (name: string) => [...name].sort().join('');

export const isTypoOf = (name: string, intended: string) =>
  distance(name.toLowerCase(), intended.toLowerCase()) <= (intended.length > 4 ? 2 : 1);

/** How far apart two names are, if one could be a slip for the other. */
function gap(written: string, valid: string) {
  const edits = distance(written, valid);
  const [shorter = '', longer = ''] = [written, valid].sort((a, b) => a.length - b.length);
  if (edits === 2 && sorted(written) === sorted(valid)) return 1;
  if (edits <= (shorter.length > 5 ? 2 : Number(longer.length > 2))) return edits;
  // One may be the start or the end of the other, as in "desc", "countries" and "order" for "api::order.order".
  const stem = shorter.replace(/y$/, '');
  const isPart = stem.length > 3 && (longer.startsWith(stem) || longer.endsWith(shorter));
  return isPart ? 2 + edits : Infinity;
}

/** The valid name that a known synonym stands for. */
export const synonymIn = (name: string, names: readonly string[]) =>
  synonymsOf(bare(name)).find((synonym) => names.includes(synonym));

/** The name that was probably meant: one that is close or a known synonym. There may be none. */
export function nearestName(name: string, names: readonly string[]): string | undefined {
  if (name.length > 200) return undefined;
  const [best] = names
    .map((valid) => ({ valid, gap: gap(bare(name), bare(valid)) }))
    .filter(({ gap }) => gap < Infinity)
    .sort((a, b) => a.gap - b.gap);
  return best?.gap === 0 ? best.valid : (synonymIn(name, names) ?? best?.valid);
}

/** A sentence that lists what may be written. */
export function choicesSentence(names: readonly string[]) {
  const more = names.length > MAX_LISTED ? `, or one of ${names.length - MAX_LISTED} more` : '';
  return `Use one of ${names.slice(0, MAX_LISTED).join(', ')}${more}.`;
}
