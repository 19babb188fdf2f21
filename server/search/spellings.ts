import { foldCharacter } from '../../core/text/search';
import { type CharacterSet, setOfRanges } from '../sql/patterns';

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

/** The characters that fold to one letter. */
interface Spellings {
  /** Those that stand for just this letter, as É does for e. */
  regular: string[];
  /** Those that stand for several letters, as Æ does for a and e, and the rare ones. */
  irregular: string[];
}

let spellings: Map<string, Spellings> | undefined;

/** Most characters beyond the first plane have neither a case nor parts, which is quick to tell. */
const isInert = (character: string) =>
  !/\p{Cased}/u.test(character) && character.normalize('NFKD') === character;

function readSpellings() {
  const found = new Map<string, Spellings>();
  for (const [first, last] of FOLDED_BLOCKS) {
    for (let code = first; code <= last; code += 1) {
      const character = String.fromCodePoint(code);
      if (code > 0xffff && isInert(character)) continue;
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

export function spellingsOf(letter: string): Spellings {
  const { regular = [], irregular = [] } = (spellings ??= readSpellings()).get(letter) ?? {};
  const own = /[a-z]/.test(letter) ? [letter, letter.toUpperCase()] : [letter];
  return { regular: [...own, ...regular], irregular };
}

/** The set with its rare characters in a few wide ranges. */
export const widened = (set: CharacterSet) =>
  setOfRanges(set, (last, next) => last >= RARE_FROM && next - last < RARE_GAP);
