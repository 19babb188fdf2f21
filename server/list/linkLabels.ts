import type { Entry } from '../../core/api';
import type { Path } from '../../core/model/conditions';
import { fieldAt, modelOf } from '../../core/model/fields';
import type { Model } from '../../core/model/models';
import { defaultLocale } from '../host/settings';
import { EntryLabeler } from '../query/EntryLabeler';
import { narrowed } from '../query/load';
import type { ScopedQuery } from '../query/ScopedQuery';

/** Names the entries at the end of a path as the form that has its last relation does. */
export function labelerFor(query: ScopedQuery, model: Model, path: Path) {
  const at = (steps: Path) =>
    steps.length ? modelOf(query.models, fieldAt(query.models, model, steps).target) : model;
  const field = path.at(-1);
  return EntryLabeler.of(
    query,
    at(path),
    field ? { owner: at(path.slice(0, -1)).uid, field } : undefined,
  );
}

/** Names each readable entry once: in this locale if it has it, or else in the default one or in any. */
export async function nameRefs(
  query: ScopedQuery,
  labeler: EntryLabeler,
  refs: unknown[],
  locale?: string,
) {
  const all = query.open(labeler.model);
  const from = narrowed(all, query.hasRef(all.scope, refs), ...query.editable(all.scope));
  const found = refs.length ? await labeler.entries(from) : [];
  const liked = labeler.model.localized ? [await defaultLocale(query.host.strapi), locale] : [];
  const rank = (entry: Entry) => liked.lastIndexOf(entry.locale);
  return new Map(found.sort((a, b) => rank(a) - rank(b)).map((entry) => [entry.ref, entry]));
}
