import type { ModelUse } from '../../../core/model/components';
import type { Path } from '../../../core/model/conditions';
import { treePath } from '../../../core/model/trees';
import { validationReads } from '../../../core/validation/reads';
import { listDepth } from '../../../core/validation/unique';
import type { GuardContext } from '../../guard/GuardContext';
import type { Feature } from '../Feature';
import { ruleViolations } from './ruleViolations';
import { uniqueRoute } from './uniqueRoute';

function reads(uses: ModelUse[]): Path[] {
  const withRules = uses.filter(({ model }) => model.rules.length);
  // The components around one with rules matter too, because a condition may hide them.
  const around = uses.filter(({ componentPath }) =>
    withRules.some((inner) =>
      componentPath.every((step, depth) => step === inner.componentPath[depth]),
    ),
  );
  return [
    ...withRules.map(({ componentPath }) => [...treePath(componentPath), 'id']),
    ...around.flatMap(({ componentPath, model }) =>
      validationReads(model).map((path) => [...treePath(componentPath), ...path]),
    ),
  ];
}

const searchesEntries = ({ query, model: root, modelUses }: GuardContext) =>
  modelUses.some(
    ({ componentPath, model }) =>
      model.rules.some(({ check }) => check.kind === 'unique') &&
      !listDepth(query.models, root, componentPath),
  );

/** Enforces `validate` and `rules`. */
export const validation: Feature = {
  routes: [uniqueRoute],
  guard: {
    reads: (_model, uses) => reads(uses),
    judge: ruleViolations,
    // Two searches for a duplicate would each wait for the row that the other has written.
    takesTurn: (context, _write, { locksReads }) => locksReads && searchesEntries(context),
  },
};
