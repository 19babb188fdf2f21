import { IGNORED } from '../../core/text/search';
import type { Dialect } from '../sql/dialects';
import { type CharacterSet, codeOf, setOf } from '../sql/patterns';
import { and, FALSE, numeral, or, sql, type Sql } from '../sql/Sql';
import { escapeLike } from '../sql/textTests';
import { spellingsOf, widened } from './spellings';

/** The database looks at no more than this of a long word. */
const MAX_IN_A_ROW = 24;
const MAX_ANYWHERE = 5;
/** The first character that takes three bytes in UTF-8. */
const THREE_BYTES = 0x800;

/** Where in a text some folded letters must be. */
export type Position = 'anywhere' | 'start' | 'whole';

const isAscii = (text: string) => [...text].every((letter) => codeOf(letter) < 0x80);

function anySpelling(letter: string) {
  const { regular, irregular } = spellingsOf(letter);
  return setOf([...regular, ...irregular]);
}

const extraBytes = (dialect: Dialect, text: Sql) =>
  sql`(${dialect.byteCount(text)} - ${dialect.characterCount(text)})`;

/** That a letter is somewhere in a text. A pattern's cost grows with its set, so the likeliest spellings come first. */
function hasLetter(dialect: Dialect, text: Sql, letter: string): Sql {
  const all = widened(anySpelling(letter));
  const has = (set: CharacterSet) => (set.length ? dialect.fits(text, [{ sets: [set] }]) : FALSE);
  if (!isAscii(letter)) return has(all);
  return or([
    dialect.like(text, `%${escapeLike(letter)}%`),
    has(all.filter(([first]) => first >= 0x80 && first < THREE_BYTES)),
    and([
      sql`${extraBytes(dialect, text)} > 1`,
      has(all.filter(([first]) => first >= THREE_BYTES)),
    ]),
  ]);
}

/** Cheap conditions that rule out most texts with an accent or two, before the patterns are tried. */
function shortcuts(dialect: Dialect, text: Sql, folded: string, position: Position): Sql[] {
  const letters = [...folded];
  const characters = dialect.characterCount(text);
  const extra = extraBytes(dialect, text);
  const predicates: Sql[] = [];
  // Each ASCII character is one of the letters.
  if (position === 'whole')
    predicates.push(sql`${characters} - ${extra} <= ${numeral(letters.length)}`);
  if (position !== 'anywhere') {
    const first = widened([...IGNORED, ...anySpelling(letters[0] ?? '')]);
    predicates.push(dialect.fits(text, [{ sets: [first], atStart: true }]));
  }
  // One character of two bytes stands for two letters at most, so one half of a word is plain ASCII.
  if (isAscii(folded) && folded.length > 2) {
    const middle = Math.floor(folded.length / 2);
    const halves = [folded.slice(0, middle), folded.slice(middle + 1)];
    const hasHalf = halves.map((half) => dialect.like(text, `%${escapeLike(half)}%`));
    predicates.push(or([...hasHalf, sql`${extra} > 1`]));
  }
  return predicates;
}

/**
 * A condition that holds for every text which, once folded, has these letters, and for few others.
 * The databases cannot fold alike, so the letters are unfolded instead: "e" becomes "[eEéÉ…]".
 *
 * ASCII needs only LIKE. Where a text has separate accents or a letter such as ß, its characters and
 * the letters are not one to one, and it is enough that each letter is somewhere.
 */
export function mayHold(dialect: Dialect, folded: string, position: Position) {
  const letters = [...folded].slice(0, MAX_IN_A_ROW).map(spellingsOf);
  const [atStart, atEnd] = [position !== 'anywhere', position === 'whole'];
  const inARow = {
    sets: letters.map(({ regular }) => setOf(regular)),
    atStart,
    atEnd: atEnd && [...folded].length <= MAX_IN_A_ROW,
  };
  const irregular = widened([...IGNORED, ...setOf(letters.flatMap((each) => each.irregular))]);
  const pattern = `${atStart ? '' : '%'}${escapeLike(folded)}${atEnd ? '' : '%'}`;

  const somewhere = [...new Set(folded)].slice(0, MAX_ANYWHERE);

  function unfolded(text: Sql): Sql[] {
    const loosely = dialect.hasEach?.(text, [
      irregular,
      ...somewhere.map(anySpelling).map(widened),
    ]);
    if (loosely) return [or([dialect.fits(text, [inARow]), loosely])];
    return [
      ...shortcuts(dialect, text, folded, position),
      ...somewhere.map((letter) => hasLetter(dialect, text, letter)),
      dialect.fits(text, [inARow, { sets: [irregular] }]),
    ];
  }

  return (text: Sql) =>
    or([
      ...(isAscii(folded) ? [dialect.like(text, pattern)] : []),
      sql`not ${dialect.knowsUnicode}`,
      and([sql`${extraBytes(dialect, text)} > 0`, ...unfolded(text)]),
    ]);
}
