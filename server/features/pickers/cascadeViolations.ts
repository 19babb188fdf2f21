import { translate } from '../../../core/text/messages';
import type { Data } from '../../../core/model/conditions';
import { modelOf } from '../../../core/model/fields';
import type { Parent, Picker } from '../../../core/model/pickers';
import { cascadeReads, enforcedParents } from '../../../core/validation/reads';
import type { GuardContext, Judge, JudgedRow, Violation } from '../../guard/GuardContext';
import { fieldLabel, labelsForWriter } from '../../guard/messageLabels';
import { mayQuoteField } from '../../guard/writerRights';
import { pairTest, passesWhere } from './belongs';
import { newPairs, type StoredPair, withPairedLists } from './pairs';

/** A message names no more of a to-many parent's entries than this. */
const MAX_PARENTS_NAMED = 5;

/** Pairs are judged on the drafts, also where a link was made to a published version. */
async function onDrafts({ query }: GuardContext, picker: Picker, pairs: StoredPair[]) {
  const target = modelOf(query.models, picker.target);
  if (!pairs.length || !query.host.versioned || !target.drafts) return pairs;
  const [linked, draft] = [query.open(target), query.open(target)];
  const rows = await query.rows(
    { linked: query.column(linked.scope, 'id'), draft: query.column(draft.scope, 'id') },
    {
      tables: [...linked.tables, ...draft.tables],
      where: query.sameEntry(linked.scope, draft.scope),
    },
    {
      where: [
        query.hasId(
          linked.scope,
          pairs.map(({ childId }) => childId),
        ),
        ...query.editable(draft.scope),
      ],
    },
  );
  const drafts = new Map(rows.map((row) => [Number(row.linked), Number(row.draft)]));
  return pairs.map((pair) => ({ ...pair, childId: drafts.get(pair.childId) ?? pair.childId }));
}

async function excluded(
  context: GuardContext,
  picker: Picker,
  pairs: StoredPair[],
): Promise<StoredPair[]> {
  if (!pairs.length) return [];
  const { query } = context;
  const from = query.open(modelOf(query.models, picker.target));
  const where = [
    query.hasId(
      from.scope,
      pairs.map(({ childId }) => childId),
    ),
    ...passesWhere(query, from.scope, picker),
  ];
  const allowed = new Set(await query.ids(from, { where }));
  return pairs.filter(({ childId }) => !allowed.has(childId));
}

async function describe(
  context: GuardContext,
  picker: Picker,
  all: StoredPair[],
  parent?: Parent,
): Promise<Violation[]> {
  const wrong = all.slice(0, context.limit);
  if (!wrong.length) return [];
  const { model, language, query } = context;
  const pathOf = (pair: StoredPair) => [...pair.item.path, picker.field];
  const mayQuote =
    mayQuoteField(context, picker.componentPath, picker.field) &&
    (!parent || mayQuoteField(context, picker.componentPath.slice(0, parent.depth), parent.field));
  if (!mayQuote)
    return wrong.map((pair) => ({
      path: pathOf(pair),
      message: translate('rule.assert', language),
    }));
  const children = await labelsForWriter(
    context,
    picker,
    wrong.map(({ child }) => child),
  );
  const above = model.pickers.find(({ key }) => key === parent?.picker);
  const held = wrong.flatMap((pair) => pair.held.slice(0, MAX_PARENTS_NAMED));
  const parents = above ? await labelsForWriter(context, above, held as Data[]) : held.map(String);
  const holder = parent?.depth
    ? modelOf(query.models, picker.componentPath[parent.depth - 1]?.component)
    : model;
  const field = parent ? await fieldLabel(context, holder, parent.field) : '';
  return wrong.map((pair, index) => {
    const id = !parent
      ? 'cascade.excluded'
      : pair.held.length
        ? 'cascade.wrongPair'
        : 'cascade.noParent';
    const named = parents.splice(0, Math.min(pair.held.length, MAX_PARENTS_NAMED));
    const values = {
      child: children[index] ?? '',
      field,
      parent: [...named, ...(pair.held.length > named.length ? ['…'] : [])].join(', '),
    };
    return { path: pathOf(pair), message: translate(id, language, values) };
  });
}

/** Whether a child without this parent is wrong. A published version may lack a parent that is a draft. */
function needsParent({ query, model }: GuardContext, row: JudgedRow, parent: Parent) {
  const target = model.pickers.find(({ key }) => key === parent.picker)?.target;
  const mayBeDraft = row.lacksDraftLinks && target && modelOf(query.models, target).drafts;
  return parent.whenEmpty === 'disable' && !mayBeDraft;
}

/** Refuses the wrong pairs that a write makes. One that the entry already had is left alone. */
export const cascadeViolations: Judge = async (context, given) => {
  const violations: Violation[][] = [];
  for (const picker of context.model.pickers.filter((each) => cascadeReads(each).length)) {
    const row = await withPairedLists(context, given, picker);
    if (!row) continue;
    if (picker.where) {
      const pairs = await onDrafts(context, picker, newPairs(row, picker));
      violations.push(await describe(context, picker, await excluded(context, picker, pairs)));
    }
    for (const parent of enforcedParents(picker)) {
      const due = newPairs(row, picker, parent).filter(
        ({ values }) => values.length || needsParent(context, row, parent),
      );
      if (!due.length) continue;
      const pairs = await onDrafts(context, picker, due);
      const fits = await pairTest(context.query, picker, parent, pairs);
      const wrong = pairs.filter((pair) => !fits(pair));
      violations.push(await describe(context, picker, wrong, parent));
    }
  }
  return violations.flat();
};
