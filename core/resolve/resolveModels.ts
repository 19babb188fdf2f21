import type { Models } from '../model/models';
import { sitesOf } from '../model/sites';
import { type Context, type Draft, type RawSchema, readDrafts, type Surroundings } from './Draft';
import { noteLinkedReads, warnUnguarded } from './guardLimits';
import { resolveLayouts } from './layout';
import { resolveComputed, resolveList } from './list';
import { resolvePickers } from './pickers';
import { resolvePresentation } from './presentation';
import { describeProblem, Mistake, type Note, type Place, type Problem } from './problems';
import { resolveRules } from './validation';

export interface Resolved {
  models: Models;
  problems: Problem[];
  /** Limits of annotations that are written rightly, which `check` tells. */
  notes: Note[];
  /** Every role that a `deny` names. Only the database knows whether they exist. */
  roles: { name: string; place: Place }[];
}

const LIST_KEYS = ['filters', 'highlight', 'totals', 'subtotals', 'columns'] as const;
const TYPE_KEYS = [...LIST_KEYS, 'display', 'hideRelations', 'hidden', 'deny'] as const;

function refuseMisplaced({ model, written, fields }: Draft) {
  const refuse = (cause: string) => () => {
    throw new Mistake(cause);
  };
  if (model.kind === 'component') {
    const cause = 'This annotation is for content types, not components.';
    for (const key of TYPE_KEYS) written.resolve(key, refuse(cause));
    for (const field of fields) field.written.resolve('highlight', refuse(cause));
  } else if (model.kind === 'singleType') {
    for (const key of LIST_KEYS.filter((key) => key !== 'highlight'))
      written.resolve(key, refuse('A single type has no list.'));
  }
}

function resolveDenials({ model, written, fields }: Draft, roles: Resolved['roles']) {
  const note = <T extends { roles: string[] }>(denial: T, place: Place): T => {
    denial.roles.forEach((name, index) =>
      roles.push({ name, place: place.at('roles', index).as('warning') }),
    );
    return denial;
  };
  if (model.kind !== 'component') model.deny = written.each('deny', note);
  for (const { field, written } of fields) {
    const denials = written.each('deny', note);
    if (denials.length) field.deny = denials;
  }
}

/** Parses and checks every annotation of an app. A broken one is reported and skipped. */
export function resolveModels(
  schemas: RawSchema[],
  overlay: unknown,
  surroundings: Surroundings,
): Resolved {
  const problems: Problem[] = [];
  const roles: Resolved['roles'] = [];
  const notes: Note[] = [];
  const drafts = readDrafts(schemas, overlay, problems);
  const all = Object.values(drafts);
  const models = Object.fromEntries(all.map(({ model }) => [model.uid, model]));
  const context: Context = { ...surroundings, models, drafts };

  for (const draft of all) {
    refuseMisplaced(draft);
    resolveComputed(models, draft);
    resolvePresentation(context, draft);
    resolveLayouts(models, draft);
    notes.push(...noteLinkedReads(models, draft, resolveRules(context, draft)));
    resolveDenials(draft, roles);
    draft.model.annotated =
      !draft.written.isEmpty ||
      draft.fields.some(({ field, written }) => !written.isEmpty || field.hidden);
  }
  for (const draft of all.filter(({ model }) => model.kind !== 'component')) {
    draft.model.annotated = sitesOf(models, draft.model).some(({ model }) => model.annotated);
    if (draft.model.annotated) resolveList(models, draft, resolvePickers(context, draft));
  }

  for (const draft of schemas.flatMap(({ uid, unguarded }) => (unguarded && drafts[uid]) || []))
    warnUnguarded(draft);

  // A component is resolved once per use, and would report one mistake as often.
  const distinct = new Map(problems.map((problem) => [describeProblem(problem), problem]));
  problems.splice(0, Infinity, ...distinct.values());
  return { models, problems, notes, roles };
}
