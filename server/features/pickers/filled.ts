import { z } from 'zod';
import type { FilledValue } from '../../../core/api/forms';
import { fieldKey } from '../../../core/model/components';
import { fieldOf, fillSource, isData, modelOf, valueAt } from '../../../core/model/fields';
import type { Field } from '../../../core/model/models';
import { findPicker, type Picker } from '../../../core/model/pickers';
import { treeOf } from '../../../core/model/trees';
import { mayReadPaths, rowReadable } from '../../list/readable';
import { EntryLabeler } from '../../query/EntryLabeler';
import { load } from '../../query/load';
import type { From } from '../../query/ScopedQuery';
import { defineRoute, type RouteContext } from '../../runtime/defineRoute';
import { word } from '../../runtime/requestSchemas';
import { and, sql } from '../../sql/Sql';
import { withData } from './choosable';
import { byRefs, pickerOf } from './requestedPicker';

/** The fields that a picker fills, and whose source the user may read in the picked entry. */
async function readableFills({ query, access }: RouteContext, picker: Picker, picked: From) {
  const owner = modelOf(query.models, picker.owner);
  const fields = owner.fills
    .map((name) => fieldOf(owner, name))
    .filter(
      (field) =>
        field.fill?.[0] === picker.field &&
        !access.hides(owner, field) &&
        mayReadPaths(query.models, picked.scope.model, access, [fillSource(field)]),
    );
  if (!fields.length) return [];
  const columns = fields.map((field) => {
    const allowed = and(rowReadable(query, picked.scope, [fillSource(field)]));
    return [field.name, sql`case when ${allowed} then 1 else 0 end`] as const;
  });
  const [row] = await query.rows<string>(Object.fromEntries(columns), picked);
  return fields.filter(({ name }) => Number(row?.[name]) === 1);
}

/** A copied link, in the version and with the label that the field's own picker would give it. */
async function asLink(context: RouteContext, source: Picker, field: Field, linked: unknown) {
  const { query, model } = context;
  const picker = findPicker(model, fieldKey(source.componentPath, field.name));
  if (!picker || !isData(linked)) return null;
  const from = await byRefs(context, picker, [String(linked[query.host.refField])]);
  const entries = await (await EntryLabeler.forPicker(query, picker)).entries(from);
  const [entry] = await withData(query, picker, entries);
  return entry ?? null;
}

/** What picking an entry copies into the fields beside the picker. */
export const filled = defineRoute('filled', {
  body: z.object({ picker: word, ref: word }),
  forAuthors: true,
  async answer(context, body) {
    const picker = pickerOf(context, body.picker);
    const picked = await byRefs(context, picker, [body.ref]);
    const fields = await readableFills(context, picker, picked);
    const tree = treeOf(fields.map(fillSource));
    const [entry] = fields.length ? await load(context.query, picked, tree) : [];
    const values: Record<string, FilledValue> = {};
    for (const field of fields) {
      const value = valueAt(entry, fillSource(field)) ?? null;
      values[field.name] =
        field.type === 'relation'
          ? { link: await asLink(context, picker, field, value) }
          : { value };
    }
    return { values };
  },
});
