import type { Data } from '../../core/model/conditions';
import type { Model } from '../../core/model/models';
import type { Picker } from '../../core/model/pickers';
import { localize } from '../../core/text/localize';
import { Namer } from '../entries/Namer';
import { accessOf, isAdminRequest } from '../host/access';
import { viewSettings } from '../host/settings';
import type { GuardContext } from './GuardContext';

async function apiMayFind({ plugin, request }: GuardContext, uid: string) {
  const auth = request?.state.auth;
  if (!auth) return !request;
  return plugin.strapi.auth.verify(auth, { scope: `${uid}.find` }).then(
    () => true,
    () => false,
  );
}

/** Labels for an error message. A writer who may not read an entry gets its ref instead. */
export async function nameForWriter(
  context: GuardContext,
  of: Picker | Model,
  rows: Data[],
): Promise<string[]> {
  const { plugin, request } = context;
  const admin = isAdminRequest(request);
  const reader = admin
    ? context.reader.with({ access: accessOf(plugin.strapi, request) })
    : context.reader;
  const namer = await ('target' in of ? Namer.forPicker(reader, of) : Namer.of(reader, of));
  const named = await namer.name(rows);
  const readable = admin || (await apiMayFind(context, namer.model.uid));
  return named.map((entry) => (readable ? entry.label : entry.ref));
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
