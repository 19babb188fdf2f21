import type { Path, Term, Tree } from '../../core/model/conditions';
import { modelOf, getOwn } from '../../core/model/fields';
import type { Field, Model, Models, Rule } from '../../core/model/models';
import { type ModelUse, modelUsesOf } from '../../core/model/components';
import { conditionTerms, treeOf } from '../../core/model/trees';
import { ruleReads, visibilityReads } from '../../core/validation/reads';
import { type Inputs, inputsOf } from './inputs';
import { type Measure, withMeasures } from './measures';

export interface RuleInputs extends Inputs {
  /** What decides whether the rule's field is shown. */
  visibility: Inputs;
  /** What the rule reads apart from its own field: its condition and its limit. */
  others: Inputs;
  /** Whether it reads `$user`, so that the outcome depends on who writes. */
  readsUser: boolean;
}

/** What the guard needs to know about a content type, worked out once. */
export interface Plan {
  /** The type, with measures in place of whatever reads a to-many relation. */
  model: Model;
  modelUses: ModelUse[];
  /** Whether the type has anything to judge. */
  judged: boolean;
  /** What is read of each row before and after a write. */
  reads: Tree;
  /** The to-many relations that are judged. They are not in `reads`. */
  lists: string[];
  measures: Measure[];
  ruleInputs: Map<Rule, RuleInputs>;
}

/** What a plan is made from: the models, and what each part of the guard reads. */
export interface PlanSetup {
  plugin: { models: Models };
  parts: { reads?(model: Model, uses: ModelUse[]): Path[] }[];
}

const ruleTerms = ({ when, check }: Rule): Term[] => [
  ...conditionTerms(when),
  ...(check.kind === 'assert' ? conditionTerms(check.condition) : []),
  ...(check.kind === 'min' || check.kind === 'max' ? [check.limit] : []),
];

function ruleInputsOf(models: Models, model: Model, rule: Rule): RuleInputs {
  const inputs = (reads: Path[]) => inputsOf(models, model, reads);
  return {
    ...inputs(ruleReads(model, rule)),
    visibility: inputs(visibilityReads(model, getOwn(model.fields, rule.field ?? ''))),
    others: inputs(ruleReads(model, { ...rule, field: undefined })),
    readsUser: ruleTerms(rule).some(({ kind }) => kind === 'user'),
  };
}

/** A link to another locale of the same document is another link, so each link's locale is read too. */
function withLocales(models: Models, model: Model | undefined, tree: Tree): Tree {
  const branches = Object.entries(tree).map(([name, below]): [string, Tree] => {
    // Under a dynamic zone, the names are component uids.
    const target = getOwn(models, model ? (getOwn(model.fields, name)?.target ?? '') : name);
    return [
      name,
      { ...withLocales(models, target, below), ...(target?.localized && { locale: {} }) },
    ];
  });
  return Object.fromEntries(branches);
}

function makePlan({ plugin: { models }, parts }: PlanSetup, original: Model): Plan {
  const modelUses = original.annotated ? modelUsesOf(models, original) : [];
  const reads = parts.flatMap((part) => part.reads?.(original, modelUses) ?? []);
  const { paths, lists } = inputsOf(models, original, reads);
  const { model, measures } = withMeasures(models, original);
  const ruleInputs = new Map<Rule, RuleInputs>();
  const measuredUses = modelUses.map((at) => {
    const measured = at.componentPath.length ? at.model : model;
    at.model.rules.forEach((rule, index) =>
      ruleInputs.set(measured.rules[index] ?? rule, ruleInputsOf(models, at.model, rule)),
    );
    return { ...at, model: measured };
  });
  const judged = paths.length + lists.length > 0;
  return {
    model,
    modelUses: measuredUses,
    judged,
    reads: withLocales(models, original, treeOf(paths)),
    lists,
    measures,
    ruleInputs,
  };
}

const plans = new WeakMap<Model, Plan>();

export function planFor(setup: PlanSetup, uid: string | undefined): Plan {
  const model = modelOf(setup.plugin.models, uid);
  const plan = plans.get(model) ?? makePlan(setup, model);
  plans.set(model, plan);
  return plan;
}

export const readsUser = ({ ruleInputs }: Plan) =>
  [...ruleInputs.values()].some((inputs) => inputs.readsUser);

export const readsField = ({ reads, lists }: Plan, name = '') =>
  Object.hasOwn(reads, name) || lists.includes(name);

/** A relation of the written type through which a write reaches beyond what is read with its rows. */
export interface WatchedRelation {
  field: Field;
  /** Whether a target has one owner, so that linking it takes it from another entry. */
  takesTargets: boolean;
  /** Whether something is judged by its links. If not, it is two-way, and its rows are only locked. */
  judged: boolean;
}

const watched = new WeakMap<Model, WatchedRelation[]>();

/** It needs the plans of the linked types, which may need this one's, so it is kept apart from the plan. */
export function watchedRelations(setup: PlanSetup, plan: Plan): WatchedRelation[] {
  const relations = watched.get(plan.model) ?? findWatched(setup, plan);
  watched.set(plan.model, relations);
  return relations;
}

function findWatched(setup: PlanSetup, plan: Plan): WatchedRelation[] {
  return Object.values(plan.model.fields).flatMap((field) => {
    if (field.type !== 'relation' || !field.target) return [];
    const other = field.inverse ? planFor(setup, field.target) : undefined;
    const takesTargets = other !== undefined && !other.model.fields[field.inverse ?? '']?.many;
    const judged =
      plan.lists.includes(field.name) ||
      (takesTargets && readsField(plan, field.name)) ||
      (other !== undefined && readsField(other, field.inverse));
    return judged || other ? { field, takesTargets, judged } : [];
  });
}
