import type { Data } from '../../core/model/conditions';
import type { Model } from '../../core/model/models';
import type { Picker } from '../../core/model/pickers';
import { localize } from '../../core/text/localize';
import { EntryLabeler } from '../query/EntryLabeler';
import { accessOf, isAdminRequest } from '../host/access';
import { viewSettings } from '../host/settings';
import type { GuardContext } from './GuardContext';

async function apiMayFind({ plugin, ctx }: GuardContext, uid: string) {
  const auth = ctx?.state.auth;
  if (!auth) return !ctx;
  return plugin.strapi.auth.verify(auth, { scope: `${uid}.find` }).then(
    () => true,
    () => false,
  );
}

/** Labels for an error message. A writer who may not read an entry gets its ref instead. */
export async function labelsForWriter(
  context: GuardContext,
  of: Picker | Model,
  rows: Data[],
): Promise<string[]> {
  const { plugin, ctx } = context;
  const admin = isAdminRequest(ctx);
  const query = admin
    ? context.query.with({ access: accessOf(plugin.strapi, ctx), language: context.language })
    : context.query;
  const labeler = await ('target' in of
    ? EntryLabeler.forPicker(query, of)
    : EntryLabeler.of(query, of));
  const named = await labeler.name(rows);
  const readable = admin || (await apiMayFind(context, labeler.model.uid));
  return named.map((entry) => (readable && entry.label) || entry.ref);
}

export async function fieldLabel(
  { plugin, language }: GuardContext,
  model: Model,
  name: string,
): Promise<string> {
  const annotated = localize(model.fields[name]?.label, language);
  return (
    annotated ?? (await viewSettings(plugin.strapi, model)).metadatas?.[name]?.edit?.label ?? name
  );
}
