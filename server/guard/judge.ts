import type { GuardContext, JudgedRow, Violation } from './GuardContext';
import { takeMeasures } from './measures';
import { isNotToBlame, leftAlone } from './oldData';

/** Leaves out the entry's own rules that the write cannot have broken, so that they cost nothing. */
function withAffectedRules(context: GuardContext, row: JudgedRow): GuardContext {
  const { model, ruleInputs } = context;
  const { entry: now, baseline: old } = row;
  if (!old) return context;
  const rules = model.rules.filter((rule) => {
    const visibility = ruleInputs.get(rule)?.visibility;
    const shownAsBefore = visibility && leftAlone(context, row, visibility);
    return !shownAsBefore || !isNotToBlame(context, row, rule, { model, now, old });
  });
  const modelUses = context.modelUses.map((at) =>
    at.componentPath.length ? at : { ...at, model: { ...model, rules } },
  );
  return { ...context, model: { ...model, rules }, modelUses };
}

/** Adds the measures that are needed. The baseline gets those that the write cannot have changed. */
async function measured(context: GuardContext, row: JudgedRow): Promise<JudgedRow> {
  const { query, model } = context;
  const needed = context.measures.filter(({ rule }) => !rule || model.rules.includes(rule));
  const values = await takeMeasures(query, model, row.entry.id, needed);
  const unchanged = needed.filter(({ inputs }) => leftAlone(context, row, inputs));
  const old = Object.fromEntries(unchanged.map(({ name }) => [name, values[name]]));
  return {
    ...row,
    entry: { ...row.entry, ...values },
    baseline: row.baseline && { ...row.baseline, ...old },
  };
}

/** What one row breaks, apart from what it broke before. */
export async function judge(given: GuardContext, stored: JudgedRow): Promise<Violation[]> {
  const context = withAffectedRules(given, stored);
  const row = stored.restored ? stored : await measured(context, stored);
  const parts = context.parts.filter(({ judgesRestored }) => judgesRestored || !row.restored);
  const found: Violation[][] = [];
  for (const part of parts) found.push((await part.judge?.(context, row)) ?? []);
  return found.flat().slice(0, context.limit);
}
