import type { Data } from '../../core/model/conditions';
import type { Model } from '../../core/model/models';
import type { Picker } from '../../core/model/pickers';
import { localize } from '../../core/text/localize';
import { EntryLabeler } from '../query/EntryLabeler';
import { viewSettings } from '../host/settings';
import type { GuardContext } from './GuardContext';
import { writerAccess } from './writerRights';

/** Labels for an error message. They leave out what the writer may not read, down to the entry's ref. */
export async function labelsForWriter(
  context: GuardContext,
  of: Picker | Model,
  rows: Data[],
): Promise<string[]> {
  const query = context.query.with({ access: writerAccess(context), language: context.language });
  const labeler = await ('target' in of
    ? EntryLabeler.forPicker(query, of)
    : EntryLabeler.of(query, of));
  return (await labeler.name(rows)).map(({ label, ref }) => label || ref);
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
