import { isData, listOf } from '../../../core/model/fields';
import { isPlainId } from '../../guard/linkInput';

/** One row by its id, or on Strapi 5 a document, perhaps in one locale and version. */
export type PickedLink = { id: number } | { documentId: string; locale?: string; status?: string };

const textOf = (value: unknown) => (typeof value === 'string' && value ? value : undefined);

/** What a to-one relation of a new entry or item will link to. Of several, Strapi keeps the last. */
export function pickedLink(value: unknown, versioned: boolean): PickedLink | undefined {
  if (Array.isArray(value)) return pickedLink(value.at(-1), versioned);
  if (typeof value === 'number' || typeof value === 'string') {
    const id = String(value).trim();
    if (isPlainId(id)) return { id: Number(id) };
    return versioned && id ? { documentId: id } : undefined;
  }
  if (!isData(value)) return undefined;
  const documentId = versioned && textOf(value.documentId);
  if (documentId) return { documentId, locale: textOf(value.locale), status: textOf(value.status) };
  return pickedLink(value.id ?? listOf(value.set ?? value.connect), versioned);
}
