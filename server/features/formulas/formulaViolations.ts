import type { Data } from '../../../core/model/conditions';
import { translate } from '../../../core/text/messages';
import { fieldText } from '../../../core/validation/fieldText';
import type { GuardContext, Judge, Violation } from '../../guard/GuardContext';
import { mayQuoteField } from '../../guard/writerRights';
import { type Mismatch, mismatches } from './results';

const pathOf = ({ item, field }: Mismatch) => [...item.path, field.name];

function tooLarge(context: GuardContext, { componentPath, field, result }: Mismatch) {
  const { language, evalContext } = context;
  if (result === null || !mayQuoteField(context, componentPath, field.name))
    return translate('formula.tooLargeUnquoted', language);
  const value = fieldText(field, result, { language, timeZone: evalContext.timeZone });
  return translate('formula.tooLarge', language, { value });
}

/** The results that their columns cannot hold, but for those that the row had before. */
export const formulaViolations: Judge = async (context, { entry, baseline }) => {
  const beyond = (row: Data) => mismatches(context, row).filter(({ fits }) => !fits);
  const found = beyond(entry);
  const old = found.length && baseline ? beyond(baseline) : [];
  const isOld = ({ field, stored, result }: Mismatch) =>
    old.some((each) => each.field === field && each.stored === stored && each.result === result);
  return found
    .filter((mismatch) => !isOld(mismatch))
    .map((mismatch) => ({ path: pathOf(mismatch), message: tooLarge(context, mismatch) }));
};

/** The stored values that the next write would put right. */
export const staleValues = (context: GuardContext, row: Data): Violation[] =>
  mismatches(context, row)
    .filter(({ fits }) => fits)
    .map((mismatch) => ({
      path: pathOf(mismatch),
      message: `The stored value is out of date: it is ${mismatch.stored ?? 'empty'}, and the formula gives ${mismatch.result ?? 'nothing'}.`,
    }));
