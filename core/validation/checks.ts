import { evaluate, termValue } from '../conditions/evaluate';
import { canonical, order } from '../conditions/canonical';
import { fieldText } from './fieldText';
import { formatValue } from '../text/formatValue';
import type { MessageId } from '../text/messages';
import type { Data, EvalContext } from '../model/conditions';
import { isBlank, isData, listOf, valueType } from '../model/fields';
import type { Check, Field } from '../model/models';

export interface ViolationMessage {
  id: MessageId;
  values?: Record<string, string | number>;
}

export interface Tools {
  evalContext: EvalContext;
  language: string;
  /** Set where the reader's time zone is unknown, so that a time must name its own. */
  namesZone?: boolean;
  /** Tests a pattern; the server's has a time limit. */
  matches: (pattern: string, text: string) => boolean;
}

/** Each test runs in time proportional to the text. */
export const FORMATS = {
  email: (text: string) => text.length <= 254 && /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/.test(text),
  url: (text: string) => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text),
  phone: (text: string) =>
    /^\+?[\d ().-]{5,30}$/.test(text) && /^\d{5,15}$/.test(text.replace(/\D/g, '')),
};

/** An emptied rich text editor still holds one paragraph with no text. */
const hasContent = (node: unknown): boolean =>
  isData(node) &&
  (node.type === 'image' ||
    Boolean(String(node.text ?? '').trim()) ||
    listOf(node.children).some(hasContent));

function isMissing(field: Field | undefined, value: unknown) {
  if (field?.type === 'blocks') return !listOf(value).some(hasContent);
  return isBlank(typeof value === 'string' ? value.trim() : value);
}

function limitText(field: Field, limit: string, { language, evalContext, namesZone }: Tools) {
  const { timeZone } = evalContext;
  const text = fieldText(field, limit, { language, timeZone });
  const zoned = namesZone && valueType(field) === 'datetime' && !field.format?.timeZone;
  return zoned ? `${text} (${timeZone})` : text;
}

/** Why a declarative check fails on an item, if it does. Only `required` and counts fail on an empty value. */
export function violationOf(
  check: Exclude<Check, { kind: 'use' | 'unique' }>,
  field: Field | undefined,
  data: Data,
  tools: Tools,
): ViolationMessage | undefined {
  const value = field && data[field.name];
  const failIf = (failed: boolean, id: MessageId, values?: ViolationMessage['values']) =>
    failed ? { id, values } : undefined;
  const numeral = (number: unknown) => formatValue(number, 'number', undefined, tools.language);
  switch (check.kind) {
    case 'assert':
      return failIf(evaluate(check.condition, data, tools.evalContext) === false, 'rule.assert');
    case 'required':
      return failIf(isMissing(field, value), 'rule.required');
    case 'min':
    case 'max': {
      const counts = check.type === 'count';
      const type = check.type === 'count' ? 'number' : check.type;
      const actual = canonical(counts ? listOf(value).length : value, type);
      const limit = canonical(termValue(check.limit, type, data, tools.evalContext), type);
      if (actual === null || limit === null) return undefined;
      const beyond = order(actual, limit, type) * (check.kind === 'min' ? -1 : 1) > 0;
      if (!beyond) return undefined;
      const kind = counts ? 'Count' : type === 'number' ? '' : 'Date';
      const text = counts || !field ? numeral(limit) : limitText(field, limit, tools);
      return { id: `rule.${check.kind}${kind}`, values: { limit: text } };
    }
  }
  if (isBlank(value)) return undefined;
  const text = String(value);
  switch (check.kind) {
    case 'minLength':
      return failIf([...text].length < check.limit, 'rule.minLength', {
        limit: numeral(check.limit),
      });
    case 'maxLength':
      return failIf([...text].length > check.limit, 'rule.maxLength', {
        limit: numeral(check.limit),
      });
    case 'pattern':
      return failIf(!tools.matches(check.pattern, text), 'rule.pattern');
    case 'format':
      return failIf(!FORMATS[check.format](text), `rule.${check.format}`);
  }
}
