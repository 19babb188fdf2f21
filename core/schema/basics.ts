import { z } from 'zod';

export const UNKNOWN_KEY = 'Known keys: ';

/** An object that refuses other keys. Its error lists the known ones, to suggest the nearest. */
export const closed = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? UNKNOWN_KEY + Object.keys(shape).join(' ') : undefined,
  });

export const oneOrList = <T extends z.ZodType>(item: T) => z.union([item, z.array(item)]);

export const name = z.string().min(1);

export const text = z
  .union([
    name,
    z
      .record(z.string(), name)
      .refine((texts) => Object.keys(texts).length > 0, 'Give at least one language.'),
  ])
  .meta({
    id: 'text',
    description: 'A string, or one string per language: { "en": "…", "fr": "…" }.',
  });

export const condition = z.record(z.string(), z.unknown()).meta({
  id: 'condition',
  description:
    'A condition in Strapi\'s filter syntax; a value may be { "$field" }, { "$now" } or { "$user" }.',
});

export const view = z.enum(['list', 'create', 'edit', 'details']);
export const VIEWS = view.options;
export const tone = z.enum(['danger', 'warning', 'success', 'info', 'muted']);
export const action = z.enum(['read', 'create', 'update', 'delete', 'publish']);
export const aggregate = z.enum([
  'sum',
  'avg',
  'min',
  'max',
  'median',
  'stddev',
  'count',
  'empty',
  'distinct',
  'checked',
]);
export const className = z
  .string()
  .regex(/^[\w-]+( [\w-]+)*$/, 'Expected CSS class names, separated by spaces.');

const digits = z.int().min(0).max(20).optional();
const choice = <const T extends [string, ...string[]]>(...values: T) => z.enum(values).optional();
const numeric = choice('numeric', '2-digit');
const length = choice('full', 'long', 'medium', 'short');
const width = choice('long', 'short', 'narrow');

export const format = closed({
  prefix: text.optional().describe('Shown before the value.'),
  suffix: text.optional().describe('Shown after the value.'),
  empty: text.optional().describe('Shown when there is no value.'),
  style: choice('decimal', 'currency', 'percent', 'unit'),
  currency: z.string().optional(),
  currencyDisplay: choice('code', 'symbol', 'narrowSymbol', 'name'),
  currencySign: choice('standard', 'accounting'),
  unit: z.string().optional(),
  unitDisplay: width,
  notation: choice('standard', 'scientific', 'engineering', 'compact'),
  compactDisplay: choice('short', 'long'),
  signDisplay: choice('auto', 'always', 'exceptZero', 'negative', 'never'),
  useGrouping: z.union([z.boolean(), z.enum(['always', 'auto', 'min2'])]).optional(),
  minimumIntegerDigits: z.int().min(1).max(21).optional(),
  minimumFractionDigits: digits,
  maximumFractionDigits: digits,
  minimumSignificantDigits: z.int().min(1).max(21).optional(),
  maximumSignificantDigits: z.int().min(1).max(21).optional(),
  roundingMode: choice(
    'ceil',
    'floor',
    'expand',
    'trunc',
    'halfCeil',
    'halfFloor',
    'halfExpand',
    'halfTrunc',
    'halfEven',
  ),
  roundingIncrement: z.int().optional(),
  roundingPriority: choice('auto', 'morePrecision', 'lessPrecision'),
  trailingZeroDisplay: choice('auto', 'stripIfInteger'),
  numberingSystem: z.string().optional(),
  dateStyle: length,
  timeStyle: length,
  calendar: z.string().optional(),
  timeZone: z.string().optional(),
  timeZoneName: choice('long', 'short', 'shortOffset', 'longOffset', 'shortGeneric', 'longGeneric'),
  hour12: z.boolean().optional(),
  hourCycle: choice('h11', 'h12', 'h23', 'h24'),
  dayPeriod: width,
  weekday: width,
  era: width,
  year: numeric,
  month: choice('numeric', '2-digit', 'long', 'short', 'narrow'),
  day: numeric,
  hour: numeric,
  minute: numeric,
  second: numeric,
  fractionalSecondDigits: z.literal([1, 2, 3]).optional(),
}).meta({
  id: 'format',
  description: 'Intl.NumberFormat or Intl.DateTimeFormat options, plus prefix, suffix and empty.',
});

export type Text = z.infer<typeof text>;
export type View = z.infer<typeof view>;
export type Tone = z.infer<typeof tone>;
export type Action = z.infer<typeof action>;
export type Aggregate = z.infer<typeof aggregate>;
export type Format = z.infer<typeof format>;
