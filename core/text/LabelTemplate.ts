import type { Path } from '../model/conditions';
import { isBlank, valueType } from '../model/fields';
import type { Field } from '../model/models';
import { formatOf } from './formatOf';
import { formatValue } from './formatValue';

/** One field that a label shows. */
export interface LabelSlot {
  path: Path;
  field: Field;
  /** Writes a value that is not shown as it is stored. */
  format?: (value: unknown) => string;
}

export interface LabelSettings {
  language: string;
  timeZone: string;
  /** Set where a number without a format of its own is to stay as it is stored. */
  plainNumbers?: boolean;
}

/** Dates and numbers are written as in a cell. An id is a name, and so gets no thousands separator. */
export function labelSlot(path: Path, field: Field, settings: LabelSettings): LabelSlot {
  const [type, own] = [valueType(field), formatOf(field)];
  const plainNumber = type === 'number' && (settings.plainNumbers || field.name === 'id');
  if (!own && (type === 'text' || type === 'boolean' || plainNumber)) return { path, field };
  const format = type === 'datetime' ? { timeZone: settings.timeZone, ...own } : own;
  return { path, field, format: (value) => formatValue(value, type, format, settings.language) };
}

export function slotText({ format }: LabelSlot, value: unknown) {
  if (isBlank(value) || !String(value).trim()) return '';
  return format ? format(value) : String(value);
}

/** Stands for a value while the text around it is tidied. */
const VALUE = '\0';
const SEPARATORS = '[\\s,;:·×–—/|-]+';
const AT_THE_ENDS = new RegExp(`(?<=^|[([])${SEPARATORS}|${SEPARATORS}(?=$|[)\\]])`, 'g');

/** A label such as "{name} ({city.name})", with the slots that its fields fill. */
export class LabelTemplate {
  readonly slots: LabelSlot[];
  readonly literals: string[];

  constructor(readonly parts: (string | LabelSlot)[]) {
    this.slots = parts.filter((part) => typeof part !== 'string');
    this.literals = parts.filter((part) => typeof part === 'string');
  }

  /** Whether two values can come to stand side by side, with nothing between them. */
  get joinsValues() {
    const outline = this.outline(() => true).replaceAll(VALUE, '{');
    return /\{(\(\{\)|\[\{\])?\{/.test(outline);
  }

  /** The label for the texts of the slots. Brackets and separators that a missing one leaves over are dropped. */
  fill(texts: string[]): string {
    if (texts.every(Boolean)) {
      let index = 0;
      return this.parts.map((part) => (typeof part === 'string' ? part : texts[index++])).join('');
    }
    const present = texts.filter(Boolean);
    if (!present.length) return '';
    return this.outline((index) => Boolean(texts[index]))
      .replace(AT_THE_ENDS, '')
      .replace(/\(\)|\[\]/g, '')
      .replace(AT_THE_ENDS, '')
      .replace(/ {2,}/g, ' ')
      .replaceAll(VALUE, () => present.shift() ?? '');
  }

  private outline(isFilled: (index: number) => boolean) {
    return this.parts
      .map((part) =>
        typeof part === 'string' ? part : isFilled(this.slots.indexOf(part)) ? VALUE : '',
      )
      .join('');
  }
}
