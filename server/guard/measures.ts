import type { Condition, Path, Term } from '../../core/model/conditions';
import type { Field, Model, Models, Rule } from '../../core/model/models';
import { conditionReads, termReads } from '../../core/model/trees';
import { conditionSql } from '../query/conditionSql';
import { computedSql } from '../query/expressionSql';
import type { ScopedQuery, Scope } from '../query/ScopedQuery';
import { sql, type Sql } from '../sql/Sql';
import { fromDatabase } from '../sql/valueTypes';
import { type Inputs, inputsOf } from './inputs';

/**
 * Something about an entry's to-many relations that the database works out, because the links may be
 * too many to read. It is put into the entry under its name, where a rule reads it like a field.
 */
export interface Measure {
  name: string;
  type: 'boolean' | 'decimal';
  inputs: Inputs;
  /** The rule that it serves. Without one, it decides what is visible or listed. */
  rule?: Rule;
  sql(query: ScopedQuery, entry: Scope): Sql;
}

export const isMeasureName = (name: string) => name.startsWith('#');

/** A copy of a content type in which each condition or limit that reads a to-many relation reads a measure. */
export function withMeasures(models: Models, original: Model) {
  const measures: Measure[] = [];
  const measure = (reads: Path[], parts: Pick<Measure, 'type' | 'sql' | 'rule'>) => {
    const inputs = inputsOf(models, original, reads);
    if (!inputs.long) return undefined;
    const name = `#${measures.length}`;
    measures.push({ name, inputs, ...parts });
    return { kind: 'field', path: [name] } satisfies Term;
  };
  const condition = (given: Condition, rule?: Rule): Condition => {
    const left = measure(conditionReads(given), {
      type: 'boolean',
      rule,
      sql: (query, entry) => sql`(${conditionSql(query, entry, given)})`,
    });
    const right: Term = { kind: 'value', value: true };
    return left ? { kind: 'compare', operator: 'eq', type: 'boolean', left, right } : given;
  };

  const rules = original.rules.map((given) => {
    const rule = { ...given };
    const { check } = given;
    rule.when &&= condition(rule.when, rule);
    if (check.kind === 'assert')
      rule.check = { ...check, condition: condition(check.condition, rule) };
    if ((check.kind === 'min' || check.kind === 'max') && check.limit.kind === 'computed') {
      const { expression } = check.limit;
      const limit = measure(termReads(check.limit), {
        type: 'decimal',
        rule,
        sql: (query, entry) => computedSql(query, entry, expression),
      });
      rule.check = { ...check, limit: limit ?? check.limit };
    }
    return rule;
  });
  const fields = Object.values(original.fields).map((given): [string, Field] => {
    const { visibleWhen, values } = given;
    const field = { ...given };
    field.visibleWhen = visibleWhen && {
      create: visibleWhen.create && condition(visibleWhen.create),
      edit: visibleWhen.edit && condition(visibleWhen.edit),
    };
    field.values = values && {
      ...values,
      items: values.items.map((item) => ({ ...item, when: item.when && condition(item.when) })),
    };
    return [given.name, field];
  });
  return { model: { ...original, rules, fields: Object.fromEntries(fields) }, measures };
}

/** The values of these measures for one row, by name. */
export async function takeMeasures(
  query: ScopedQuery,
  model: Model,
  id: unknown,
  measures: Measure[],
) {
  if (!measures.length) return {};
  const from = query.open(model);
  const columns = Object.fromEntries(
    measures.map((measure) => [measure.name, measure.sql(query, from.scope)]),
  );
  const [row = {}] = await query.rows(columns, from, { where: [query.hasId(from.scope, [id])] });
  return Object.fromEntries(
    measures.map((measure) => [measure.name, fromDatabase(row[measure.name], measure)]),
  );
}
