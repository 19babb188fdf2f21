import type { ModelUse } from '../../../core/model/components';
import type { Path } from '../../../core/model/conditions';
import { treePath } from '../../../core/model/trees';
import { validationReads } from '../../../core/validation/reads';
import type { Plan } from '../../guard/plan';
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

const searchesEntries = ({ modelUses }: Plan) =>
  modelUses.some(({ model }) => model.rules.some(({ check }) => check.kind === 'unique'));

/** Enforces `validate` and `rules`. */
export const validation: Feature = {
  routes: [uniqueRoute],
  guard: {
    reads: (_model, uses) => reads(uses),
    judge: ruleViolations,
    // Two searches for a duplicate would each wait for the row that the other has written.
    takesTurn: (plan, _write, { locksReads }) => locksReads && searchesEntries(plan),
  },
};
