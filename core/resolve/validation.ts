import { isToOneRelation, listOf, valueType } from '../model/fields';
import type { Check, Field, Model, Rule } from '../model/models';
import { conditionReads } from '../model/trees';
import type { FieldRuleInput, ModelRuleInput } from '../schema/rules';
import { resolveCondition } from './condition';
import type { ResolveContext, ModelSource } from './ModelSource';
import { findField } from './paths';
import { AnnotationError, type Place, unknownName, within } from './problems';
import { resolveTerm } from './terms';

function validator(
  { validators }: ResolveContext,
  { use, params = {} }: ModelRuleInput,
  perField: boolean,
): Check[] {
  if (use === undefined) return [];
  if (validators && !validators.includes(use)) {
    throw unknownName(
      `No validator "${use}" is registered.${validators.length ? '' : ' Call addValidator in the app\'s "register".'}`,
      use,
      validators,
      ['use'],
    );
  }
  return [{ kind: 'use', name: use, params, perField }];
}

function uniqueCheck(model: Model, field: Field, unique: true | string | string[]): Check {
  const others = [...new Set(unique === true ? [] : listOf(unique))];
  for (const name of [field.name, ...others]) {
    if (name.includes('.'))
      throw new AnnotationError(`Name a field beside this one, such as "${name.split('.')[0]}".`);
    const each = findField(model, name);
    if (each.system || !(isToOneRelation(each) || valueType(each)))
      throw new AnnotationError(
        each.system
          ? `Strapi sets "${name}" itself. Remove it; a localized field is unique within each locale anyway.`
          : `"unique" compares plain values and to-one relations, which "${name}" is not.`,
      );
  }
  return { kind: 'unique', with: others.filter((name) => name !== field.name) };
}

function fieldChecks(
  context: ResolveContext,
  model: Model,
  field: Field,
  input: FieldRuleInput,
): Check[] {
  const checks: Check[] = input.required ? [{ kind: 'required' }] : [];
  const refuse = (key: string) => {
    const other = valueType(field) === 'text' ? `${key}Length` : /^(min|max)Length$/.exec(key)?.[1];
    const advice = other && field.type !== 'boolean' ? `Write "${other}" instead.` : 'Remove it.';
    return new AnnotationError(`"${key}" does not apply to a ${field.type} field. ${advice}`, [
      key,
    ]);
  };
  if (field.type === 'password' || (field.type === 'relation' && !field.target)) {
    throw new AnnotationError(`Rules cannot read the stored value of "${field.name}".`);
  }
  for (const kind of ['min', 'max'] as const) {
    if (input[kind] === undefined) continue;
    const type = field.many || (field.type === 'json' && field.values) ? 'count' : valueType(field);
    if (!type || type === 'text' || type === 'boolean') throw refuse(kind);
    const limit = within([kind], () =>
      resolveTerm(context.models, model, input[kind], type === 'count' ? 'number' : type),
    );
    checks.push({ kind, limit, type });
  }
  for (const key of ['minLength', 'maxLength', 'pattern', 'format'] as const) {
    if (input[key] !== undefined && valueType(field) !== 'text') throw refuse(key);
  }
  const { minLength, maxLength, pattern, format } = input;
  if (minLength !== undefined) checks.push({ kind: 'minLength', limit: minLength });
  if (maxLength !== undefined) checks.push({ kind: 'maxLength', limit: maxLength });
  if (format) checks.push({ kind: 'format', format });
  if (pattern !== undefined) {
    try {
      new RegExp(pattern, 'u');
    } catch (error) {
      throw new AnnotationError(`${(error as Error).message}.`, ['pattern']);
    }
    checks.push({ kind: 'pattern', pattern });
  }
  const { unique } = input;
  if (unique) checks.push(within(['unique'], () => uniqueCheck(model, field, unique)));
  checks.push(...validator(context, input, true));
  if (!checks.length && input.required === undefined && unique === undefined)
    throw new AnnotationError(
      'The rule checks nothing. Add a check such as "required", "min", "pattern" or "use".',
    );
  return checks;
}

/** Gives the model its rules, and returns the place where each is written. */
export function resolveRules(context: ResolveContext, { model, annotations, fields }: ModelSource) {
  const places = new Map<Rule, Place>();
  const condition = (key: string, value: unknown) =>
    within([key], () => resolveCondition(context.models, model, value));
  // On a type without drafts every save is public, so "publish" rules run on each save there.
  const rule = (check: Check, field: string | undefined, input: ModelRuleInput, place: Place) => {
    const resolved: Rule = {
      check,
      field,
      when: input.when && condition('when', input.when),
      on: input.on ?? (check.kind === 'required' ? 'publish' : 'save'),
      message: input.message,
    };
    places.set(resolved, place);
    return resolved;
  };

  const ofFields = fields.flatMap(({ field, annotations }) =>
    annotations.each('validate', (input, place) => {
      if (
        /^\/.*\/[a-z]*$/.test(input.pattern ?? '') &&
        /^\/\^|\$\/[a-z]*$/.test(input.pattern ?? '')
      )
        place
          .at('pattern')
          .as('warning')
          .report(
            new AnnotationError(
              'No text can match this pattern. Write it without the slashes and flags around it.',
            ),
          );
      return fieldChecks(context, model, field, input).map((check) =>
        rule(check, field.name, input, place),
      );
    }),
  );
  const ofModel = annotations.each('rules', (input, place) => {
    const [used] = validator(context, input, false);
    if (Boolean(used) === Boolean(input.assert))
      throw new AnnotationError(
        'Give either "assert" or "use". The first is a condition that must hold, and the second names a validator.',
      );
    const check: Check = used ?? { kind: 'assert', condition: condition('assert', input.assert) };
    const named = input.field && within(['field'], () => findField(model, input.field ?? '').name);
    const firstRead = check.kind === 'assert' ? conditionReads(check.condition)[0]?.[0] : undefined;
    return rule(check, named ?? firstRead, input, place);
  });
  model.rules = [...ofFields.flat(), ...ofModel];
  return places;
}
