import { foldCharacter, IGNORED } from '../../core/text/search';
import type { Dialect } from '../sql/dialects';
import { type CharacterSet, codeOf, setOf, setOfRanges } from '../sql/patterns';
import { and, or, sql, type Sql } from '../sql/Sql';
import { escapeLike } from '../sql/textTests';

/** The blocks of Unicode that have characters which fold to others. */
const FOLDED_BLOCKS = [
  [0x80, 0x33ff],
  [0xa640, 0xd7a3],
  [0xf900, 0x1fbff],
  [0x2f800, 0x2fa1f],
] as const;

/** From here on, what folds to ASCII is rare: circled, full-width and mathematical letters. */
const RARE_FROM = 0x2070;
/** Rare characters that are as close as this are taken as one range, to keep the pattern short. */
const RARE_GAP = 0x400;

/** The database looks at no more than this of a long word. */
const MAX_IN_A_ROW = 24;
const MAX_ANYWHERE = 5;

/** The characters that fold to one letter. */
interface Spellings {
  /** Those that stand for just this letter, as É does for e. */
  regular: string[];
  /** Those that stand for several letters, as Æ does for a and e, and the rare ones. */
  irregular: string[];
}

let spellings: Map<string, Spellings> | undefined;

function readSpellings() {
  const found = new Map<string, Spellings>();
  for (const [first, last] of FOLDED_BLOCKS) {
    for (let code = first; code <= last; code += 1) {
      const character = String.fromCodePoint(code);
      if (/[\p{Cn}\p{Co}]/u.test(character)) continue;
      const folded = foldCharacter(character);
      const letters = folded === character ? [] : [...folded];
      const isRare = code >= RARE_FROM && folded < '\x80';
      for (const letter of new Set(letters)) {
        const known = found.get(letter) ?? { regular: [], irregular: [] };
        known[letters.length > 1 || isRare ? 'irregular' : 'regular'].push(character);
        found.set(letter, known);
      }
    }
  }
  return found;
}

function spellingsOf(letter: string): Spellings {
  const { regular = [], irregular = [] } = (spellings ??= readSpellings()).get(letter) ?? {};
  const own = /[a-z]/.test(letter) ? [letter, letter.toUpperCase()] : [letter];
  return { regular: [...own, ...regular], irregular };
}

const widened = (set: CharacterSet) =>
  setOfRanges(set, (last, next) => last >= RARE_FROM && next - last < RARE_GAP);

/** Where in a text some folded letters must be. */
export type Position = 'anywhere' | 'start' | 'whole';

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
  const anywhere = [...new Set(folded)]
    .slice(0, MAX_ANYWHERE)
    .map(spellingsOf)
    .map((each) => widened(setOf([...each.regular, ...each.irregular])));
  const like = `${atStart ? '' : '%'}${escapeLike(folded)}${atEnd ? '' : '%'}`;
  const isAscii = [...folded].every((letter) => codeOf(letter) < 0x80);

  return (text: Sql): Sql => {
    const has = (set: CharacterSet) => dialect.fits(text, [{ sets: [set] }]);
    const unfolded = or([dialect.fits(text, [inARow]), and([irregular, ...anywhere].map(has))]);
    return or([
      ...(isAscii ? [dialect.like(text, like)] : []),
      sql`case when not ${dialect.knowsUnicode} then true when ${dialect.beyondAscii(text)} then ${unfolded} else false end`,
    ]);
  };
}
