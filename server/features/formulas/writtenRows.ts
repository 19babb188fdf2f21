import type { Data } from '../../../core/model/conditions';
import { listOf } from '../../../core/model/fields';
import type { GuardContext, WriteProgress } from '../../guard/GuardContext';
import { isPerLocale, writtenLocale } from '../../guard/locales';
import { idsMatching, readMatching } from '../../guard/readRows';
import { localeOf } from '../../guard/rowKeys';
import type { Write } from '../../host/Host';
import type { Basis } from './foresee';

const editable = ({ query, model }: GuardContext, rows: Data[]) =>
  rows.filter((row) => !(query.host.versioned && model.drafts && row.publishedAt));

/** Of some versions and locales of an entry, those that a write starts from. */
export async function startingRows(context: GuardContext, write: Write<unknown>, all: Data[]) {
  const { query, model } = context;
  const rows = editable(context, all);
  if (!model.localized) return rows;
  if (!query.host.versioned) {
    const ids = await idsMatching(query, model.uid, write.where ?? write.cloneOf);
    return rows.filter(({ id }) => ids.includes(Number(id)));
  }
  const locales = listOf(await writtenLocale(context, write)).map((locale) => localeOf({ locale }));
  return rows.filter((row) => locales.includes('*') || locales.includes(localeOf(row)));
}

/** The stored values that a write keeps unless it sends others. */
export async function basisOfWrite(
  context: GuardContext,
  write: Write<unknown>,
  { before }: WriteProgress,
): Promise<Basis> {
  if (write.action === 'create') return {};
  const copied = write.action === 'clone';
  const all = copied ? await readMatching(context, write.cloneOf) : before;
  const [stored] = await startingRows(context, write, all);
  if (stored) return { stored, copied };
  // A new locale starts with the shared fields of another.
  const [other = {}] = editable(context, all);
  const shared = Object.values(context.model.fields).filter((field) => !isPerLocale(field));
  return {
    stored: Object.fromEntries(shared.map(({ name }) => [name, other[name]])),
    copied: true,
  };
}
