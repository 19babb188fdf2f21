import { holds } from '../conditions/evaluate';
import type { Data, EvalContext } from '../model/conditions';
import type { Check, Model } from '../model/models';

const needsValue = (check: Check) =>
  check.kind === 'required' ||
  (check.kind === 'min' &&
    check.type === 'count' &&
    check.limit.kind === 'value' &&
    Number(check.limit.value) > 0);

/**
 * Whether a rule forbids leaving a field empty, given the other values of its entry or item. A rule
 * for publishing counts too, as Strapi's own `required` does in a draft.
 */
export const isRequired = (model: Model, name: string, data: Data, evalContext: EvalContext) =>
  model.rules.some(
    ({ field, check, when }) =>
      field === name && needsValue(check) && holds(when, data, evalContext),
  );
