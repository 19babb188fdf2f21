import { z } from 'zod';
import { valueType } from '../model/fields';
import type { Field } from '../model/models';
import { closed, text, tone, type View, VIEWS } from '../schema/basics';

interface BuiltIn {
  fits: (field: Field) => boolean;
  /** Completes "The widget needs …". */
  needs: string;
  views: (field: Field) => View[];
  params: z.ZodType<Record<string, unknown>>;
}

const everywhere = (): View[] => VIEWS;
const inputs = (): View[] => ['create', 'edit'];
const displays = (): View[] => ['list', 'details'];
const none = closed({});

const number = {
  fits: (field: Field) => valueType(field) === 'number',
  needs: 'an integer, decimal or float field, or a biginteger',
};
const string = {
  fits: (field: Field) => ['string', 'email'].includes(field.type),
  needs: 'a short text field',
};
const choice = {
  fits: (field: Field) =>
    Boolean(valueType(field) && (field.values ?? field.enum ?? field.type === 'boolean')),
  needs: 'an enumeration, a boolean or a field with "values"',
};

const severalChoices = {
  fits: (field: Field) => field.type === 'json' && Boolean(field.values),
  needs: 'a JSON field with "values"',
};

const range = closed({
  min: z.number().optional(),
  max: z.number().optional(),
  step: z.number().positive().optional(),
}).refine(({ min = 0, max = 100 }) => min < max, '"min" must be less than "max".');

export const BUILT_IN_WIDGETS = {
  select: { ...choice, views: inputs, params: none },
  radio: { ...choice, views: inputs, params: none },
  checkboxes: { ...severalChoices, views: inputs, params: none },
  multiselect: { ...severalChoices, views: everywhere, params: none },
  slider: { ...number, views: inputs, params: range },
  rating: {
    ...number,
    views: everywhere,
    params: closed({ max: z.int().min(2).max(10).optional() }),
  },
  color: { ...string, views: everywhere, params: none },
  currency: {
    ...number,
    views: everywhere,
    params: closed({
      currency: z
        .string()
        .regex(/^[A-Z]{3}$/, 'Expected a code such as "USD".')
        .optional(),
    }),
  },
  percent: {
    ...number,
    views: everywhere,
    params: closed({ whole: z.literal([1, 100]).optional() }),
  },
  badge: {
    fits: (field) => Boolean(valueType(field) ?? field.values),
    needs: 'a field with a plain value',
    views: displays,
    params: closed({ tone: tone.optional() }),
  },
  progress: {
    ...number,
    views: displays,
    params: closed({ max: z.number().positive().optional(), tone: tone.optional() }),
  },
  link: {
    fits: (field) =>
      string.fits(field) ||
      (field.type === 'relation' &&
        Boolean(field.target) &&
        (!field.many || Boolean(field.inverse))),
    needs: 'a short text field, a to-one relation or a two-way to-many relation',
    views: (field) => (field.type === 'relation' ? displays() : everywhere()),
    params: closed({ label: text.optional() }),
  },
  email: { ...string, views: everywhere, params: none },
  phone: { ...string, views: everywhere, params: none },
} satisfies Record<string, BuiltIn>;

export type BuiltInWidget = keyof typeof BUILT_IN_WIDGETS;
export const builtInWidgets: Record<string, BuiltIn> = BUILT_IN_WIDGETS;
