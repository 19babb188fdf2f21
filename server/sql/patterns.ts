/** A set of characters, as sorted ranges of code points. */
export type CharacterSet = (readonly [first: number, last: number])[];

/** Characters in a row, each from its own set. All three databases can test for this, with no extension. */
export interface Pattern {
  sets: CharacterSet[];
  /** Whether the text must start with the characters, and whether it must end with them. */
  atStart?: boolean;
  atEnd?: boolean;
}

/** The set of these ranges. `joins` may close a gap between two, which makes the set wider and shorter. */
export function setOfRanges(
  ranges: CharacterSet,
  joins: (last: number, next: number) => boolean = () => false,
): CharacterSet {
  const set: [number, number][] = [];
  for (const [first, last] of ranges.toSorted(([a], [b]) => a - b)) {
    const before = set.at(-1);
    if (before && (first <= before[1] + 1 || joins(before[1], first)))
      before[1] = Math.max(before[1], last);
    else set.push([first, last]);
  }
  return set;
}

export const codeOf = (character: string) => character.codePointAt(0) ?? 0;

export const setOf = (characters: Iterable<string>) =>
  setOfRanges(Array.from(characters, (character) => [codeOf(character), codeOf(character)]));

export const isInSet = (set: CharacterSet, code: number) =>
  set.some(([first, last]) => code >= first && code <= last);

/** The patterns, in groups that have the same first set. */
export function byFirstSet(patterns: Pattern[]) {
  const groups = new Map<string, { start: Pattern; alike: Pattern[] }>();
  for (const pattern of patterns) {
    const start = { sets: pattern.sets.slice(0, 1), atStart: pattern.atStart };
    const key = JSON.stringify(start);
    groups.set(key, { start, alike: [...(groups.get(key)?.alike ?? []), pattern] });
  }
  return [...groups.values()];
}

/**
 * A regular expression for any of the patterns, in which those that start alike share that start. Each
 * character is given by its code, so none is markup.
 */
export function asRegExp(patterns: Pattern[], escape: (hex: string) => string): string {
  const character = (code: number) => escape(code.toString(16).padStart(8, '0'));
  const range = ([first, last]: CharacterSet[number]) =>
    first === last ? character(first) : `${character(first)}-${character(last)}`;
  const branches = byFirstSet(patterns).map(
    ({
      start: {
        sets: [set],
        atStart,
      },
      alike,
    }) => {
      if (!set) return alike.every(({ atEnd }) => atEnd) ? '$' : '';
      const rests = alike.map(({ sets, atEnd }) => ({ sets: sets.slice(1), atEnd }));
      return `${atStart ? '^' : ''}[${set.map(range).join('')}]${asRegExp(rests, escape)}`;
    },
  );
  return branches.length > 1 ? `(?:${branches.join('|')})` : branches.join('');
}

/** GLOB has no escapes. In brackets, "]" is text only at the start, "-" at the end, and "^" after the start. */
function globClass(set: CharacterSet): string {
  const has = (character: string) => (isInSet(set, codeOf(character)) ? character : '');
  const isMarkup = (code: number) => ']^-'.includes(String.fromCodePoint(code));
  const ranges = set.map(([from, to]) => {
    let [first, last] = [from, to];
    while (first <= last && isMarkup(first)) first += 1;
    while (first <= last && isMarkup(last)) last -= 1;
    if (first > last) return '';
    return String.fromCodePoint(...(first === last ? [first] : [first, codeOf('-'), last]));
  });
  const inner = has(']') + ranges.join('') + has('^') + has('-');
  if (/^[^*?[]$/u.test(inner)) return inner;
  return inner === '^-' ? '[-^]' : `[${inner}]`;
}

export const asGlob = ({ sets, atStart, atEnd }: Pattern) =>
  `${atStart ? '' : '*'}${sets.map(globClass).join('')}${atEnd ? '' : '*'}`;
