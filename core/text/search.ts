import { intlLanguage } from './localize';

/**
 * What it means to find and to order labels, in pickers and in value lists. The database only narrows
 * a search down; these functions decide it.
 */

/** A search takes no more words than this. */
const MAX_WORDS = 8;

/** Accents, the optional vowels of Hebrew and Arabic, and invisible characters, as ranges of code points. */
export const IGNORED: readonly (readonly [first: number, last: number])[] = [
  [0xad, 0xad],
  [0x300, 0x36f],
  [0x591, 0x5bd],
  [0x5bf, 0x5c7],
  [0x61c, 0x61c],
  [0x640, 0x640],
  [0x64b, 0x65f],
  [0x670, 0x670],
  [0x1ab0, 0x1aff],
  [0x1dc0, 0x1dff],
  [0x200b, 0x200f],
  [0x202a, 0x202e],
  [0x2060, 0x2069],
  [0xfe00, 0xfe0f],
  [0xfe20, 0xfe2f],
  [0xfeff, 0xfeff],
];

/** What people type, and the characters that it stands for although Unicode does not say so. */
const TYPED_FOR = {
  ae: 'æ',
  oe: 'œ',
  th: 'þ',
  d: 'đð',
  e: 'ə',
  h: 'ħ',
  l: 'ł',
  n: 'ŋ',
  o: 'ø',
  t: 'ŧ',
  "'": '\u1ffd‘’‚‛′´ʹʻʼʾʿ‹›׳',
  '"': '“”„‟″«»״',
  '-': '‐‑‒–—―−־',
  ي: 'یى',
  ك: 'ک',
};

const TYPED_AS = new Map(
  Object.entries(TYPED_FOR).flatMap(([typed, characters]) =>
    Array.from(characters, (character) => [character, typed] as const),
  ),
);

/** The zeros of the Arabic, Persian, Devanagari, Bengali and Thai digits. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

function typedAs(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const zero = ZEROS.find((first) => code >= first && code <= first + 9);
  if (zero) return String(code - zero);
  // Katakana is found by hiragana, which a Japanese keyboard writes first.
  if (code >= 0x30a1 && code <= 0x30f6) return String.fromCodePoint(code - 0x60);
  return TYPED_AS.get(character) ?? character;
}

function isIgnored(character: string) {
  const code = character.codePointAt(0) ?? 0;
  return IGNORED.some(([first, last]) => code >= first && code <= last);
}

/** One character as it is compared: "É" gives "e", "ß" gives "ss", and an accent by itself nothing. */
export function foldCharacter(character: string): string {
  const parts = [...(TYPED_AS.get(character) ?? character.normalize('NFKD'))];
  // The way through upper case joins ı with i, ς with σ, and ß with ss.
  const lower = parts
    .filter((part) => !isIgnored(part))
    .flatMap((part) => [...part.toLowerCase().toUpperCase().toLowerCase()]);
  return lower.map(typedAs).join('');
}

const MAX_REMEMBERED = 20_000;
const remembered = new Map<string, string>();

function foldRemembered(character: string) {
  const folded = remembered.get(character) ?? foldCharacter(character);
  if (remembered.size < MAX_REMEMBERED) remembered.set(character, folded);
  return folded;
}

/** Text as it is compared. Each character is folded by itself, whatever stands beside it. */
export const foldText = (text: string) =>
  text.replace(/[^\0-\x7f]/gu, foldRemembered).toLowerCase();

/** The folded words of what someone typed. */
export const searchWords = (search: string): string[] =>
  foldText(search.replace(/\p{Cs}/gu, ''))
    .split(/\s+/)
    .filter(Boolean)
    .slice(0, MAX_WORDS);

/** How well a label matches. The lower comes first. */
export const RANK = { exact: 0, leading: 1, other: 2 } as const;
export type Rank = (typeof RANK)[keyof typeof RANK];

/**
 * The best rank among the texts of one item, or nothing unless each word is in one of them. Words in
 * `unranked` are found too, but never lead. With no words, all items match alike.
 *
 *     rankOf(searchWords('pate'), ['Pâté chinois']) // RANK.leading
 */
export function rankOf(words: string[], texts: string[], unranked: string[] = []) {
  if (!words.length) return RANK.other;
  const folded = texts.map(foldText);
  const all = [...folded, ...unranked.map(foldText)];
  if (!words.every((word) => all.some((text) => text.includes(word)))) return undefined;
  const phrase = words.join(' ');
  if (folded.includes(phrase)) return RANK.exact;
  return folded.some((text) => text.startsWith(phrase)) ? RANK.leading : RANK.other;
}

/** Orders text as the language does, with "Town 2" before "Town 10". */
export const collatorFor = (language: string, options?: Intl.CollatorOptions) =>
  new Intl.Collator(intlLanguage(language), { numeric: true, ...options });

/**
 * The items that a search finds: exact matches, then leading ones, then the rest. Within each, they
 * keep their order. `textsOf` gives an item's label, and whatever else it is found by.
 *
 *     searchItems(countries, 'cote', ({ label }) => [label])
 */
export function searchItems<Item>(
  items: readonly Item[],
  search: string,
  textsOf: (item: Item) => string[],
): Item[] {
  const words = searchWords(search);
  const byRank: Item[][] = [[], [], []];
  for (const item of items) {
    const rank = rankOf(words, textsOf(item));
    if (rank !== undefined) byRank[rank]?.push(item);
  }
  return byRank.flat();
}
