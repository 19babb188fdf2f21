import type { Field } from '../../core/model/models';
import type { Write } from '../host/Host';
import { defaultLocale } from '../host/settings';
import type { GuardContext } from './GuardContext';
import { idsMatching } from './readRows';

/** Whether each locale of a localized type has a value of its own. Strapi never shares a `uid`. */
export const isPerLocale = ({ localized, type }: Field) => Boolean(localized) || type === 'uid';

/** The locale that a write is about. */
export const writtenLocale = async ({ query }: GuardContext, { locale }: Write<unknown>) =>
  locale || (await defaultLocale(query.host.strapi));

/** Whether an update gives a document a locale that it does not have yet. */
export async function addsLocale(context: GuardContext, write: Write<unknown>) {
  const { query, model } = context;
  if (!model.localized || !query.host.versioned) return false;
  const locale = await writtenLocale(context, write);
  return !(await idsMatching(query, model.uid, { ...write.where, locale })).length;
}
