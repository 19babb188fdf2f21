import type { ModelUse } from '../../../core/model/components';
import type { Path } from '../../../core/model/conditions';
import { treePath } from '../../../core/model/trees';
import { validationReads } from '../../../core/validation/reads';
import type { Feature } from '../Feature';
import { ruleViolations } from './ruleViolations';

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

/** Enforces `validate` and `rules`. */
export const validation: Feature = {
  guard: { reads: (_model, uses) => reads(uses), judge: ruleViolations },
};
