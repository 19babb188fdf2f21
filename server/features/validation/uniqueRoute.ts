import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { modelUsesOf, rightsPath } from '../../../core/model/components';
import { valueType } from '../../../core/model/fields';
import type { Field } from '../../../core/model/models';
import type { ComponentPath } from '../../../core/model/pickers';
import { listDepth, uniqueFields } from '../../../core/validation/unique';
import { isHiddenField } from '../../host/access';
import { defaultLocale } from '../../host/settings';
import { defineRoute, type RouteContext } from '../../runtime/defineRoute';
import { word } from '../../runtime/requestSchemas';
import { findCollision, readableCollision } from './collisions';

const SPELLINGS: Record<string, z.ZodType | undefined> = {
  date: z.iso.date().refine((day) => day >= '0001'),
  time: z.iso.time(),
  datetime: z.iso.datetime().refine((time) => time >= '0001'),
  number: z.string().regex(/^-?\d{1,60}(\.\d{1,60})?$/),
};

/** A database fails on a value that its column cannot hold, where it should only find nothing. */
const canBeStored = (field: Field, value: string | undefined) =>
  Boolean(value) && SPELLINGS[valueType(field) ?? '']?.safeParse(value).success !== false;

/** A user who may write the fields would learn the answer by saving. Nobody else is told. */
const mayWrite = (
  { access, model, query }: RouteContext,
  componentPath: ComponentPath,
  { name }: Field,
) =>
  !isHiddenField(access, query.models, model, componentPath, name) &&
  (['create', 'update'] as const).some((action) =>
    access.may(action, model.uid, rightsPath(componentPath, name)),
  );

/** Whether another entry has the values that a form holds. The write guard has the last word. */
export const uniqueRoute = defineRoute('unique', {
  body: z.object({
    componentPath: z.array(word).max(20),
    rule: z.int().min(0),
    values: z.array(z.string()).max(100),
    ref: word.optional(),
  }),
  forAuthors: true,
  async answer(context, { componentPath: names, rule: index, values, ref }) {
    const { query, plugin, model: root, requestParams } = context;
    const use = modelUsesOf(query.models, root).find(({ componentPath }) =>
      isDeepStrictEqual(
        componentPath.map(({ field }) => field),
        names,
      ),
    );
    const rule = use?.model.rules[index];
    if (!use || rule?.check.kind !== 'unique' || listDepth(query.models, root, use.componentPath))
      throw new plugin.errors.ValidationError(`${root.name} has no such "unique" rule.`);
    if (ref !== undefined && !plugin.host.versioned && !/^\d{1,9}$/.test(ref))
      throw new plugin.errors.ValidationError('ref: Expected an id.');
    const asks = uniqueFields(use.model, rule).every(
      (field, at) => mayWrite(context, use.componentPath, field) && canBeStored(field, values[at]),
    );
    if (!asks) return { taken: false };

    const locale = root.localized
      ? (requestParams.locale ?? (await defaultLocale(plugin.strapi)))
      : undefined;
    const claim = { ...use, root, rule, values, ref, locale };
    const id = await findCollision(query, claim);
    return id
      ? { taken: true, entry: await readableCollision(query, claim, id) }
      : { taken: false };
  },
});
