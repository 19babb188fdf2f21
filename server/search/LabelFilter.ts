import { valueType } from '../../core/model/fields';
import type { LabelSlot, LabelTemplate } from '../../core/text/LabelTemplate';
import { foldText } from '../../core/text/search';
import type { Dialect } from '../sql/dialects';
import { and, or, sql, type Sql, TRUE } from '../sql/Sql';
import { mayHold } from './mayHold';
import type { PathReader } from './PathReader';

/** The database is asked about no more pieces of a word, or ends of a value, than this. */
const MAX_PIECES = 4;

const pad = (number: number) => String(number).padStart(2, '0');
const twelve = <T>(make: (index: number) => T) => Array.from({ length: 12 }, (_, at) => make(at));
/** The first of each month of 2030 falls on every day of the week. */
const day = (index: number) => `2030-${pad(index + 1)}-01`;
const hour = (index: number) => `${pad(index * 2)}:00:00.000`;

/** Values that bring out every word and sign which a format can write. */
const SAMPLES = {
  number: [-1234567.891, 0, 0.01, 0.02, 1, 1.5, 2, 5, 1e3, 5e3, 1e4, 1e5, 1e6, 5e6, 1e8, 1e9, 1e12],
  date: twelve(day),
  datetime: twelve((index) => `${day(index)}T${hour(index)}Z`),
  time: twelve(hour),
  boolean: [true, false],
};

const isPlainText = ({ field, format }: LabelSlot) => !format && valueType(field) === 'text';

/**
 * Conditions that hold for every row whose label matches a search, and for few others. They test the
 * label's values one by one, which is quicker than putting the label together for each row.
 */
export class LabelFilter {
  private readonly literals: string[];
  private readonly written = new Map<LabelSlot, string>();

  constructor(
    private readonly dialect: Dialect,
    private readonly reader: PathReader,
    private readonly template: LabelTemplate,
    private readonly words: string[],
  ) {
    this.literals = template.literals.map(foldText);
  }

  /** That the label may have each word. */
  mayMatch(): Sql[] {
    // A linked value is often settled for all rows at once, so it is asked about first.
    const slots = this.template.slots.toSorted((a, b) => b.path.length - a.path.length);
    return this.words
      .flatMap((word) => this.piecesOf(word))
      .map((piece) => or(slots.flatMap((slot) => this.mayShow(slot, piece) ?? [])));
  }

  /** That the label or its first value may start with the search, or be all of it. */
  mayRank(position: 'start' | 'whole'): Sql {
    const { dialect, template } = this;
    const [first] = template.parts;
    if (typeof first !== 'object' || !isPlainText(first) || template.joinsValues) return TRUE;
    // The first value may end wherever the search has one of the label's own characters.
    const phrase = [...this.words.join(' ')];
    const own = this.literals.join('');
    const ends = phrase.flatMap((letter, at) => (at && own.includes(letter) ? [at] : []));
    if (ends.length > MAX_PIECES) return TRUE;
    const predicates = [
      mayHold(dialect, phrase.join(''), position),
      ...ends.map((end) => mayHold(dialect, phrase.slice(0, end).join(''), 'whole')),
    ];
    // Without a first value, the label starts with another.
    const mayLackIt = (value: Sql) =>
      template.slots.length > 1 ? [sql`${value} = ''`, sql`${value} like ' %'`] : [];
    const holds = (value: Sql) =>
      or([...predicates.map((test) => test(value)), ...mayLackIt(value)]);
    return this.reader.passes(first.path, holds, true);
  }

  /** The parts of a word that must each lie within one value: "(Germany)" gives "germany". */
  private piecesOf(word: string): string[] {
    if (this.literals.some((literal) => literal.includes(word))) return [];
    // A word has no space, so of a literal it can reach only what touches a value.
    const touching = this.literals.map((literal) => literal.replace(/\s(.*\s)?/s, '')).join('');
    const letters = [...word].map((letter) => (touching.includes(letter) ? ' ' : letter));
    const pieces = letters.join(this.template.joinsValues ? ' ' : '').split(' ');
    return [...new Set(pieces)]
      .filter(Boolean)
      .sort((a, b) => b.length - a.length)
      .slice(0, MAX_PIECES);
  }

  /** That a slot may show a piece of a word, or nothing if it cannot. */
  private mayShow(slot: LabelSlot, piece: string): Sql | undefined {
    const { dialect, reader } = this;
    const { path, field, format } = slot;
    const type = valueType(field) ?? 'text';
    if (type === 'text') {
      // A format can only put text before and after the value.
      const affixes = foldText(format?.(' ') ?? '').replace(/\s/g, '');
      const inValue = [...piece].map((letter) => (affixes.includes(letter) ? ' ' : letter));
      const [longest] = inValue
        .join('')
        .split(' ')
        .sort((a, b) => b.length - a.length);
      return longest ? reader.mayPass(path, mayHold(dialect, longest, 'anywhere')) : TRUE;
    }

    // The database cannot write a date or number as the label does, but letters rule most of them out.
    const written = this.written.get(slot) ?? this.sampleText(slot, SAMPLES[type]);
    const [words, numbers] = [piece.match(/\D+/g) ?? [], piece.match(/[1-9]\d*/g) ?? []];
    if (!words.every((word) => written.includes(word))) return undefined;
    if (type !== 'number') return /\d{5}/.test(piece) ? undefined : TRUE;
    const keepsDigits = /^0*1234567$/.test(
      foldText(format?.(1234567) ?? '1234567').replace(/\D/g, ''),
    );
    if (!field.type.endsWith('integer') || !keepsDigits) return TRUE;
    return reader.mayPass(path, (value) =>
      and(numbers.map((digits) => dialect.like(dialect.asText(value), `%${digits}%`))),
    );
  }

  private sampleText(slot: LabelSlot, samples: unknown[]) {
    const texts = samples.flatMap((value) => [String(value), slot.format?.(value) ?? '']);
    const text = foldText(texts.join(' '));
    this.written.set(slot, text);
    return text;
  }
}
