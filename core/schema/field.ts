import { z } from 'zod';
import { className, closed, condition, format, name, oneOrList, text, tone, view } from './basics';
import { annotationsOf, key } from './keys';
import { denial, fieldRule } from './rules';
import { valueFileOptions } from './valueFile';

const cascade = z.union([
  name,
  closed({
    parent: name.describe(
      'A sibling field; "../field" in the enclosing component or entry; "/field" in the entry.',
    ),
    via: name.optional().describe("The path from the child's target to the parent's value."),
    from: name
      .optional()
      .describe("Instead of via: the relation on the parent's target that lists the children."),
    whenEmpty: z
      .enum(['disable', 'all'])
      .optional()
      .describe('What is offered while the parent is empty. Default: disable.'),
    autoSelect: z.boolean().optional().describe('Pick the only option. Default: false.'),
    enforce: z
      .boolean()
      .optional()
      .describe('Refuse a write that makes a wrong pair. Default: true.'),
  }),
]);

export const highlightLook = {
  tone: tone.describe('The colour of the row or cell.'),
  label: text.optional().describe('Shown in the row, and in the legend with its count.'),
  className: className.optional().describe('Added to the row or cell.'),
};

const highlight = closed({
  when: z
    .unknown()
    .refine((when) => when !== undefined, 'A highlight needs "when".')
    .describe('A value or operators, about this field.'),
  cell: z.boolean().optional().describe("Colour only this field's cell."),
  ...highlightLook,
});

export const widget = z.union([name, z.looseObject({ name })]);

export const widgetsByView = closed({
  list: widget.optional(),
  create: widget.optional(),
  edit: widget.optional(),
  details: widget.optional(),
});

const scalar = z.union([z.string(), z.number(), z.boolean()]);

const values = z.union([
  z
    .array(
      z.union([
        scalar,
        closed({
          value: scalar.describe('What is stored.'),
          label: text.optional().describe('What is shown.'),
          tone: tone.optional().describe('The colour of its badge.'),
          when: condition.optional().describe('Offered only while this holds.'),
        }),
      ]),
    )
    .min(1),
  closed({
    source: name
      .optional()
      .describe(
        'countries, languages, currencies, timezones, or a source that the app registered.',
      ),
    file: name.optional().describe("A CSV file of value and label, from the app's root."),
    ...valueFileOptions.shape,
    allowOther: z.boolean().optional().describe('Accept values that are not listed.'),
  }),
]);

export const placement = {
  group: name.describe('Its group in the form; naming an undeclared group creates it.'),
  order: z.number().describe('The position within the group.'),
  span: z
    .int()
    .min(1)
    .max(12)
    .describe('The columns taken; of 12 where the layout sets no columns.'),
};

const views = z.union([z.boolean(), z.array(view)]);

export const fieldKeys = {
  cascade: key(
    { kind: 'guard', itemwise: true },
    oneOrList(cascade).describe(
      'Offer only the targets that belong to the value of another field.',
    ),
  ),
  narrowBy: key(
    { kind: 'display' },
    z
      .array(name)
      .max(5)
      .describe(
        'Helper pickers, shown before the field and not stored. Each is a path from the target to a relation, enumeration, boolean, value list or string.',
      ),
  ),
  noCycles: key(
    { kind: 'guard', contentTypesOnly: true },
    z
      .boolean()
      .describe(
        'On a relation to the same type: neither offer nor accept a link that closes a loop.',
      ),
  ),
  where: key({ kind: 'guard' }, condition.describe('A fixed filter on the targets.')),
  group: key({ kind: 'display' }, placement.group),
  order: key({ kind: 'display' }, placement.order),
  span: key({ kind: 'display' }, placement.span),
  highlight: key(
    { kind: 'display', contentTypesOnly: true, itemwise: true },
    oneOrList(highlight).describe("Colour the row or cell by this field's value."),
  ),
  label: key(
    { kind: 'display' },
    text.describe('The name in the form, the column header and the filter.'),
  ),
  description: key({ kind: 'display' }, text.describe('The hint under the input.')),
  placeholder: key({ kind: 'display' }, text.describe('Shown in the empty input.')),
  format: key(
    { kind: 'display' },
    format.describe('How cells, totals and read-only values are written.'),
  ),
  widget: key(
    { kind: 'display' },
    z
      .union([widget, widgetsByView])
      .describe('A widget by name, with parameters, or one per view.'),
  ),
  values: key({ kind: 'guard' }, values.describe('The values that the field may take.')),
  allowOther: key(
    { kind: 'display' },
    z.boolean().describe('Accept values that "values" does not list.'),
  ),
  hidden: key(
    { kind: 'display' },
    views.describe('Hide the field in all or some views. Display only.'),
  ),
  readOnly: key(
    { kind: 'display' },
    views.describe('Lock the field in all or some views. Display only.'),
  ),
  visibleWhen: key(
    { kind: 'display' },
    condition.describe("Show the field only while this holds for the form's values."),
  ),
  readOnlyWhen: key(
    { kind: 'display' },
    condition.describe("Lock the field while this holds for the form's values."),
  ),
  audit: key(
    { kind: 'stamp' },
    closed({
      stamp: z.enum(['user', 'time']).describe('What the server fills in.'),
      overwrite: z.boolean().optional().describe('Fill it again on each update. Default: false.'),
    }).describe('Have the server fill the field with the user or the time.'),
  ),
  formula: key(
    { kind: 'stamp' },
    name.describe(
      'An expression of the entry\'s own fields and components, such as "unitPrice * quantity". The server works it out and stores it on each write.',
    ),
  ),
  fill: key(
    { kind: 'stamp' },
    name.describe(
      'What to copy into the field when an entry is picked, such as "product.unitPrice".',
    ),
  ),
  default: key(
    { kind: 'stamp' },
    z
      .union([scalar, closed({ $now: z.string() }), closed({ $user: name })])
      .describe(
        'The value in a new entry or item, such as { "$now": "+14d" } or { "$user": "email" }.',
      ),
  ),
  validate: key(
    { kind: 'guard', itemwise: true },
    oneOrList(fieldRule).describe('Rules for the value, checked in the form and on the server.'),
  ),
  deny: key(
    { kind: 'roles', itemwise: true },
    z.array(denial(z.enum(['read', 'write']))).describe('Take the field away from admin roles.'),
  ),
};

export const fieldAnnotations = annotationsOf(fieldKeys);

export type FieldAnnotations = z.infer<typeof fieldAnnotations>;
export type CascadeInput = z.infer<typeof cascade>;
