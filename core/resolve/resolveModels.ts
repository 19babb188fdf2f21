import type { Models } from '../model/models';
import { modelUsesOf } from '../model/components';
import { fieldKeys } from '../schema/field';
import { keysWhere, type KeyTraits } from '../schema/keys';
import { modelKeys } from '../schema/model';
import {
  type ResolveContext,
  type ModelSource,
  type RawSchema,
  readModelSources,
  type AppResources,
} from './ModelSource';
import { resolveComputed } from './computed';
import { dependencyOrder } from './dependencyOrder';
import { spreadDenials } from './derivedDenials';
import { resolveFilterPickers } from './filterBar';
import { resolveFormulas } from './formulas';
import { noteLinkedReads, warnUnguarded } from './guardLimits';
import { resolveLayouts } from './layout';
import { resolveList } from './list';
import { resolvePickers } from './resolvePickers';
import { oncePerCause } from './oncePerCause';
import { resolvePresentation } from './presentation';
import type { Note, Place, Problem } from './problems';
import { resolveStartValues } from './startValues';
import { resolveRules } from './validation';

export interface Resolved {
  models: Models;
  problems: Problem[];
  /** What `check` says about annotations that are correct but have a limit. */
  notes: Note[];
  /** Every role that a `deny` names. Only the database knows whether they exist. */
  roles: { name: string; place: Place }[];
}

const isListKey = ({ kind }: KeyTraits) => kind === 'list';
const isForContentTypes = (key: KeyTraits) => key.contentTypesOnly ?? isListKey(key);

function refuseMisplaced({ model, annotations, fields }: ModelSource) {
  if (model.kind === 'component') {
    const cause =
      'This annotation is for content types, not components. Move it to a type that uses this one.';
    for (const key of keysWhere(modelKeys, isForContentTypes)) annotations.refuse(key, cause);
    for (const field of fields)
      for (const key of keysWhere(fieldKeys, isForContentTypes))
        field.annotations.refuse(key, cause);
  } else if (model.kind === 'singleType') {
    for (const key of keysWhere(modelKeys, isListKey))
      annotations.refuse(key, 'A single type has no list. Remove this annotation.');
  }
}

function resolveDenials({ model, annotations, fields }: ModelSource, roles: Resolved['roles']) {
  const note = <T extends { roles: string[] }>(denial: T, place: Place): T => {
    denial.roles.forEach((name, index) =>
      roles.push({ name, place: place.at('roles', index).as('warning') }),
    );
    return denial;
  };
  if (model.kind !== 'component') model.deny = annotations.each('deny', note);
  for (const { field, annotations } of fields) {
    const denials = annotations.each('deny', note);
    if (denials.length) field.deny = denials;
  }
}

/** Each component comes before the models that hold it, whose expressions may use its computed values. */
function innerFirst(modelSources: Record<string, ModelSource>) {
  const uids = Object.keys(modelSources);
  const held = (uid: string) =>
    Object.values(modelSources[uid]?.model.fields ?? {}).flatMap(({ type, target }) =>
      type === 'component' && target ? target : [],
    );
  const ordered = new Set([...dependencyOrder(uids, held), ...uids]);
  return [...ordered].flatMap((uid) => modelSources[uid] ?? []);
}

/** Parses and checks every annotation of an app. A broken one is reported and skipped. */
export function resolveModels(
  schemas: RawSchema[],
  overlay: unknown,
  appResources: AppResources,
): Resolved {
  const problems: Problem[] = [];
  const roles: Resolved['roles'] = [];
  const notes: Note[] = [];
  const modelSources = readModelSources(schemas, overlay, problems, appResources);
  const all = Object.values(modelSources);
  const models = Object.fromEntries(all.map(({ model }) => [model.uid, model]));
  const context: ResolveContext = { ...appResources, models, modelSources };
  const storage = { schemas, keepsDigits: appResources.keepsDigits ?? false };

  all.forEach(refuseMisplaced);
  for (const source of innerFirst(modelSources)) resolveComputed(models, source);
  for (const source of all) {
    resolvePresentation({ ...context, storage }, source);
    resolveFormulas(models, storage, source);
    resolveStartValues(models, storage, source);
    resolveLayouts(models, source);
    notes.push(...noteLinkedReads(models, source, resolveRules(context, source)));
    resolveDenials(source, roles);
    source.model.annotated =
      !source.annotations.isEmpty ||
      source.fields.some(({ field, annotations }) => !annotations.isEmpty || field.hidden);
  }
  spreadDenials(models);
  for (const source of all.filter(({ model }) => model.kind !== 'component')) {
    source.model.annotated = modelUsesOf(models, source.model).some(({ model }) => model.annotated);
    if (source.model.annotated) resolveList(models, source, resolvePickers(context, source));
  }
  for (const { model } of all) model.filterPickers = resolveFilterPickers(models, model);

  for (const source of schemas.flatMap(
    ({ uid, unguarded }) => (unguarded && modelSources[uid]) || [],
  ))
    warnUnguarded(source);

  // The list is changed in place, because roles are checked later and report to the same list.
  problems.splice(0, problems.length, ...oncePerCause(problems, modelSources));
  return { models, problems, notes, roles };
}
