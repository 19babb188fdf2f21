import type { Path } from '../model/conditions';
import { getOwn } from '../model/fields';
import type { Model, Models, Rule } from '../model/models';
import { fieldKeys } from '../schema/field';
import { keysWhere, type KeyTraits } from '../schema/keys';
import { modelKeys } from '../schema/model';
import { ruleReads, valueListReads } from '../validation/reads';
import type { ModelSource } from './ModelSource';
import { AnnotationError, type Note, type Place } from './problems';

/** The linked type whose own fields a path ends in, if it leaves the entry. */
function linkedTypeOf(models: Models, root: Model, path: Path): Model | undefined {
  if (['id', 'documentId'].includes(path.at(-1) ?? '') && path.length <= 2) return undefined;
  let model: Model | undefined = root;
  let linked: Model | undefined;
  for (const name of path.slice(0, -1)) {
    model = getOwn(models, getOwn(model?.fields ?? {}, name)?.target ?? '');
    if (model && model.kind !== 'component') linked = model;
  }
  return linked;
}

/** A note for each rule and value list that reads linked entries, whose own edits it does not judge. */
export function noteLinkedReads(
  models: Models,
  { model, fields }: ModelSource,
  rulePlaces: Map<Rule, Place>,
): Note[] {
  const reads = new Map<Place, Path[]>();
  for (const [rule, place] of rulePlaces)
    reads.set(place, [...(reads.get(place) ?? []), ...ruleReads(model, rule)]);
  for (const { field, annotations } of fields.filter(({ field }) => !field.values?.allowOther))
    annotations.resolve('values', (_values, place) => reads.set(place, valueListReads(field)));
  return [...reads].flatMap(([place, paths]) => {
    const path = paths.find((each) => linkedTypeOf(models, model, each));
    const linked = path && linkedTypeOf(models, model, path);
    if (!path || !linked) return [];
    return place.note(
      `This reads "${path.join('.')}". Editing or deleting a linked ${linked.name} is not checked against it, so run "check --data" to find entries that such a change has broken.`,
    );
  });
}

/** Warns of each guard on a type that Strapi writes without passing the write guard. */
export function warnUnguarded({ model, annotations, fields }: ModelSource) {
  const warn = (_value: unknown, place: Place) =>
    place
      .as('warning')
      .report(
        new AnnotationError(
          `Strapi saves a ${model.name} with strapi.db.query, which the write guard does not see, so this is not enforced there. Use a database lifecycle instead.`,
        ),
      );
  const isEnforced = ({ kind }: KeyTraits) => kind === 'guard' || kind === 'stamp';
  for (const key of keysWhere(modelKeys, isEnforced)) annotations.resolve(key, warn);
  for (const field of fields)
    for (const key of keysWhere(fieldKeys, isEnforced)) field.annotations.resolve(key, warn);
}
