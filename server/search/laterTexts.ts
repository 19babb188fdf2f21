import { collatorFor } from '../../core/text/search';
import { codeOf, isInSet, type Pattern, setOf } from '../sql/patterns';

const DIGITS = '0123456789';
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const ALWAYS_TRIED = [...DIGITS, ...LETTERS, ...LETTERS.toUpperCase()];

/** Texts that are the same for longer than this are not told apart. */
const MAX_LENGTH = 40;
/** So many samples are enough to tell which patterns are the most useful. */
const SAMPLES_COUNTED = 100;

const isDigit = (character = '') => /^\d$/.test(character);

/** For the number that starts `rest`, the greater ones: each as the digits that it may have at each place. */
function greaterNumbers(rest: string[]): string[][] {
  const digits = [...(/^\d+/.exec(rest.join(''))?.[0] ?? '')];
  const any = digits.map(() => DIGITS);
  const asLong = digits.map((digit, at) => [
    ...digits.slice(0, at),
    DIGITS.slice(Number(digit) + 1),
    ...any.slice(at + 1),
  ]);
  return [[DIGITS.slice(1), ...any], ...asLong].filter((places) => places.every(Boolean));
}

/**
 * Patterns for texts that surely come after `bound` in a language's order, the most useful first. No
 * database has that order, but each can pass over the texts that fit these. For "Town 21" they are
 * "[U-Zu-z]…", "T[p-z]…", "Town [3-9][0-9]…", "Town [1-9][0-9][0-9]…" and so on.
 *
 * The collator is asked about each beginning. Whatever follows a beginning only moves the text further
 * back, except after the vowels that Thai and Lao write before their consonant. `samples` supply the
 * characters beyond ASCII that are worth asking about.
 */
export function laterTexts(bound: string, samples: string[], language: string): Pattern[] {
  const { compare } = collatorFor(language, { sensitivity: 'base' });
  const isLater = (start: string) =>
    compare(start, bound) > 0 && !/\p{Logical_Order_Exception}$|\0/u.test(start);
  const characters = [...bound];
  const starts: string[][] = [];
  let alike = samples.map((sample) => [...sample]);
  const counted = alike.slice(-SAMPLES_COUNTED);
  for (let at = 0; at <= Math.min(characters.length, MAX_LENGTH); at += 1) {
    const before = characters.slice(0, at);
    const prefix = before.join('');
    const tried = new Set([...ALWAYS_TRIED, ...alike.flatMap((sample) => sample[at] ?? [])]);
    const later = [...tried].filter((character) => isLater(prefix + character));
    if (later.length) starts.push([...before, later.join('')]);
    if (isDigit(characters[at]) && !isDigit(characters[at - 1])) {
      for (const places of greaterNumbers(characters.slice(at, MAX_LENGTH)))
        if (isLater(prefix + places.map(([least]) => least).join('')))
          starts.push([...before, ...places]);
    }
    alike = alike.filter((sample) => sample[at] === characters[at]);
  }
  return starts
    .map((places) => {
      const sets = places.map(setOf);
      const fitting = counted.filter((sample) =>
        sets.every((set, at) => isInSet(set, codeOf(sample[at] ?? ''))),
      );
      return { sets, uses: fitting.length };
    })
    .sort((a, b) => b.uses - a.uses)
    .map(({ sets }) => ({ sets, atStart: true }));
}
