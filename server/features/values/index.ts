import { z } from 'zod';
import { modelUsesOf, rightsPath } from '../../../core/model/components';
import { treePath } from '../../../core/model/trees';
import { listedValueReads } from '../../../core/validation/reads';
import { readableList } from '../../list/readable';
import { defineRoute, type RouteContext } from '../../runtime/defineRoute';
import { word } from '../../runtime/requestSchemas';
import type { Feature } from '../Feature';
import { sourceItems } from './sourceItems';
import { valueViolations } from './valueViolations';

/** Whether the source feeds a field of this type, or a path of its list, that the user may see or fill in. */
const mayUse = ({ plugin, model, access }: RouteContext, source: string) =>
  Object.values(readableList(plugin.models, model, access).paths).some(
    ({ field }) => field.values?.source === source,
  ) ||
  modelUsesOf(plugin.models, model).some(({ componentPath, model: { fields } }) =>
    Object.values(fields).some(({ name, values }) => {
      const path = rightsPath(componentPath, name);
      const granted = () =>
        access.may('read', model.uid, path) || access.may('create', model.uid, path);
      return values?.source === source && granted();
    }),
  );

const sourceRoute = defineRoute('values', {
  body: z.object({ source: word, language: word }),
  forAuthors: true,
  async answer(context, { source, language }) {
    if (!mayUse(context, source)) throw new context.plugin.errors.ForbiddenError();
    return { items: await sourceItems(context.plugin, source, language) };
  },
});

/** Serves and enforces value lists. */
export const values: Feature = {
  routes: [sourceRoute],
  guard: {
    reads: (_model, uses) =>
      uses.flatMap(({ componentPath, model }) =>
        listedValueReads(model).map((path) => [...treePath(componentPath), ...path]),
      ),
    judge: valueViolations,
  },
};
