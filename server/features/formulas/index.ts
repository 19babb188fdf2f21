import { formulaReads } from '../../../core/conditions/formulas';
import type { ModelUse } from '../../../core/model/components';
import { valueAt } from '../../../core/model/fields';
import { treePath } from '../../../core/model/trees';
import type { GuardPart } from '../../guard/GuardContext';
import type { Plan } from '../../guard/plan';
import type { Feature } from '../Feature';
import { foresee } from './foresee';
import { formulaViolations, staleValues } from './formulaViolations';
import { mismatches } from './results';
import { storeResults } from './storeResults';
import { basisOfWrite, startingRows } from './writtenRows';

const hasFormulas = ({ modelUses }: Plan) => modelUses.some(({ model }) => model.formulas.length);

const reads = (uses: ModelUse[]) =>
  uses.flatMap(({ componentPath, model }) =>
    [...model.formulas.map((name) => [name]), ...formulaReads(model)].map((path) => [
      ...treePath(componentPath),
      ...path,
    ]),
  );

const beforeWrite: GuardPart['beforeWrite'] = async (context, write, progress) => {
  const { action, data } = write;
  if (!hasFormulas(context) || action === 'unpublish' || action === 'discardDraft') return data;
  if (action !== 'publish')
    return foresee(context, context.model, data, await basisOfWrite(context, write, progress)).sent;

  // A draft that is older than its formula is put right first. Strapi 5 publishes each document by itself.
  const documentId = valueAt(write.where, ['documentId']);
  const stale = progress.before.filter(
    (row) => row.documentId === documentId && mismatches(context, row).length,
  );
  if (stale.length) await storeResults(context, await startingRows(context, write, stale));
  return data;
};

const afterRows: GuardPart['afterRows'] = async (context, { action }, ids, progress) => {
  if (hasFormulas(context) && action !== 'unpublish')
    await storeResults(context, await progress.readBack(ids));
};

/**
 * Stores the result of each `formula`. The results go into the data before Strapi validates it. Once a
 * row is stored they are worked out again from what it really holds, which also covers the values that
 * a column rounded or a lifecycle changed, and the rows that Strapi copies.
 */
export const formulas: Feature = {
  guard: {
    reads: (_model, uses) => reads(uses),
    beforeWrite,
    afterRows,
    judge: formulaViolations,
    outdated: staleValues,
  },
};
