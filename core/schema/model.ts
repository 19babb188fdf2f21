import { z } from 'zod';
import { action, aggregate, className, closed, condition, format, name, text } from './basics';
import { highlightLook, placement, widget } from './field';
import { annotationsOf, key } from './keys';
import { denial, modelRule } from './rules';

const columns = z.literal([1, 2, 3, 4, 6]).optional().describe('Fields per row.');

const section = {
  name: name.describe('What a field\'s "group" refers to.'),
  label: text.optional().describe('The title. Default: the name.'),
  description: text.optional().describe('Shown under the title.'),
  fields: z.array(name).optional().describe('The fields and computed values, in order.'),
  columns,
  collapsible: z.boolean().optional().describe('The editor can fold it.'),
  collapsed: z.boolean().optional().describe('It starts folded.'),
  visibleWhen: condition
    .optional()
    .describe("Show it only while this holds for the form's values."),
  className: className.optional().describe("Added to the group's rows."),
};

const group = closed({
  ...section,
  groups: z.array(closed(section)).optional().describe('Sections within this group.'),
});

const arrangement = {
  style: z.enum(['sections', 'tabs', 'accordion']).optional().describe('Default: sections.'),
  columns,
  groups: z.array(group).optional().describe('The groups, in order. Default: order of first use.'),
};

const total = z.union([
  name,
  closed({
    field: name
      .optional()
      .describe('A field, a to-one path or a computed column. Without one, "count" counts rows.'),
    fn: aggregate.optional().describe('Default: sum.'),
    label: text.optional().describe('Shown with the figure.'),
    where: condition.optional().describe('Take only the rows for which this holds.'),
  }),
]);

const computed = closed({
  expr: name.describe('Arithmetic on fields, such as "sum(lines, unitPrice * quantity)".'),
  label: text.optional().describe('The column header, and the label in the form.'),
  format: format.optional(),
  widget: widget.optional().describe('A widget, as for a number field in a list.'),
  form: z
    .boolean()
    .optional()
    .describe('Show it in the form too. Default: only if it is in a group.'),
  ...closed(placement).partial().shape,
});

export const modelKeys = {
  filters: key(
    { kind: 'list', itemwise: true },
    z
      .array(name)
      .describe(
        "The list's filter bar: fields, paths and computed columns. Default: every field in a cascade.",
      ),
  ),
  display: key(
    { kind: 'display' },
    closed({
      label: name.optional().describe('A template such as "{lastName}, {firstName}".'),
      sort: name.optional().describe('Such as "lastName:asc,firstName:asc".'),
    }).describe(
      "How entries of this type are named and ordered in the plugin's pickers, filters and links. On a component, the label is the title of each item.",
    ),
  ),
  layout: key(
    { kind: 'display' },
    closed({
      ...arrangement,
      create: closed(arrangement).optional().describe('Another layout for new entries.'),
    }).describe("How the form's groups are arranged."),
  ),
  highlight: key(
    { kind: 'display', contentTypesOnly: true, itemwise: true },
    z
      .array(
        closed({
          when: condition,
          cell: name.optional().describe("Colour only this column's cell."),
          ...highlightLook,
        }),
      )
      .max(50)
      .describe('Rules that colour and label rows. The first match colours the row.'),
  ),
  totals: key(
    { kind: 'list', itemwise: true },
    z.array(total).max(50).describe('Footer figures over every row that the list matches.'),
  ),
  computed: key(
    { kind: 'display', itemwise: true },
    z
      .record(z.string().regex(/^[A-Za-z]\w*$/), computed)
      .describe('Read-only values for the list and the form, usable in totals and conditions.'),
  ),
  subtotals: key(
    { kind: 'list', itemwise: true },
    z
      .array(name)
      .describe(
        'What the totals can be broken down by, such as "shipper", "customer.country" or "orderDate:month".',
      ),
  ),
  columns: key(
    { kind: 'list', itemwise: true },
    z
      .array(name)
      .min(1)
      .describe(
        "The list's default columns: fields, to-one paths and computed columns. An editor's own choice wins.",
      ),
  ),
  export: key(
    { kind: 'list' },
    z
      .union([
        z.boolean(),
        closed({
          columns: z
            .array(name)
            .min(1)
            .optional()
            .describe(
              "The fields, to-one paths and computed columns that are ticked at first. Default: the list's.",
            ),
        }),
      ])
      .describe('Add an Export button, which saves what the list matches as CSV or XLSX.'),
  ),
  hideRelations: key(
    { kind: 'display', contentTypesOnly: true },
    closed({
      toOne: z.boolean().optional(),
      toMany: z.boolean().optional(),
    }).describe('Hide the relation fields of other types that point at this one.'),
  ),
  hidden: key(
    { kind: 'display', contentTypesOnly: true },
    z.boolean().describe("Take the type out of the Content Manager's menu."),
  ),
  rules: key(
    { kind: 'guard', itemwise: true },
    z.array(modelRule).describe('Rules across fields, checked in the form and on the server.'),
  ),
  deny: key(
    { kind: 'roles', contentTypesOnly: true, itemwise: true },
    z.array(denial(action)).describe('Take actions on this type away from admin roles.'),
  ),
};

export const modelAnnotations = annotationsOf(modelKeys);

export type ModelAnnotations = z.infer<typeof modelAnnotations>;
export type GroupInput = z.infer<typeof group>;
