import { translate } from '../../../core/text/messages';
import type { Data } from '../../../core/model/conditions';
import { getOwn, isBlank } from '../../../core/model/fields';
import type { Check } from '../../../core/model/models';
import { localize } from '../../../core/text/localize';
import type { DueRule } from '../../../core/validation/dueRules';
import type { GuardContext } from '../../guard/GuardContext';
import { isLinkList } from '../../guard/inputs';
import { isMeasureName } from '../../guard/measures';
import { readLinks } from '../../guard/readRows';
import { mayQuoteField } from '../../guard/writerRights';
import { adminOf } from '../../host/adminUser';
import { inFrame, runningFrame } from '../../host/transactions/frames';

/** A copy of the data that notes which of its fields are read. */
function notingReads(data: Data, read: Set<string>): Data {
  const copy = structuredClone(data);
  const noting: Data = {};
  for (const name of Object.keys(copy).filter((key) => !isMeasureName(key))) {
    Object.defineProperty(noting, name, {
      enumerable: true,
      configurable: true,
      get() {
        read.add(name);
        return copy[name];
      },
      set: (value) => (copy[name] = value),
    });
  }
  return noting;
}

/**
 * Whether a validator's message may give away a field that it read and the writer may not. The content
 * API writes its private fields itself, so it still gets a message such as "too short" about them.
 */
function givesAway(context: GuardContext, due: DueRule, field: string, message: string) {
  if (!getOwn(due.model.fields, field) || mayQuoteField(context, due.componentPath, field))
    return false;
  const value = due.item.data[field];
  if (adminOf(context.ctx)) return true;
  return !isBlank(value) && (typeof value === 'object' || message.includes(String(value)));
}

/** Runs a validator that the app registered. The fields that it read are its inputs. */
export async function askValidator(
  context: GuardContext,
  due: DueRule,
  check: Extract<Check, { kind: 'use' }>,
): Promise<{ message?: string; read: string[] }> {
  const { plugin, language } = context;
  const { rule, item, model, field, componentPath } = due;
  const name = check.perField ? field?.name : undefined;
  const read = new Set(name ? [name] : []);
  const data =
    name && !componentPath.length && isLinkList(field)
      ? { ...item.data, [name]: await readLinks(context, item.data, name) }
      : item.data;
  const given = {
    value: name && structuredClone(data[name]),
    entry: notingReads(data, read),
    params: structuredClone(check.params),
    uid: model.uid,
    field: rule.field,
    language,
  };
  let message: string | undefined;
  try {
    const answer = await inFrame({ app: true, tolerant: runningFrame()?.attempt.hidden }, () =>
      plugin.extensions.validators.get(check.name)?.(given),
    );
    if (answer !== true && answer !== undefined) {
      const own = localize(answer || undefined, language);
      const tells = (field: string) => givesAway(context, due, field, own ?? '');
      message =
        localize(rule.message, language) ??
        ([...read].some(tells) ? undefined : own) ??
        translate('rule.assert', language);
    }
  } catch (error) {
    plugin.strapi.log.error(
      `[annotations] The validator "${check.name}" threw on ${model.uid}: ${error instanceof Error ? error.stack : String(error)}`,
    );
    message = translate('rule.crashed', language);
  }
  return { message, read: [...read] };
}
