import { isData, listOf } from '../../core/model/fields';

/** What a relation's value in a write may touch. It errs on the side of too much. */
export interface LinkInput {
  /** Every id or document id in it. */
  names: (string | number)[];
  /** Whether it also removes links that it does not name. */
  replaces: boolean;
}

const KEYS = ['id', 'documentId', 'set', 'connect', 'disconnect'];

function namesIn(value: unknown): LinkInput['names'] {
  if (typeof value === 'string' || typeof value === 'number') return [value];
  const parts = isData(value) ? KEYS.map((key) => value[key]) : Array.isArray(value) ? value : [];
  return parts.flatMap(namesIn);
}

/** Gives nothing for a value that changes no link; the admin sends one for each relation on every save. */
export function readLinkInput(value: unknown, toMany: boolean | undefined): LinkInput | undefined {
  if (value === undefined) return undefined;
  const isDelta = isData(value) && !['id', 'documentId', 'set'].some((key) => key in value);
  if (isDelta && !listOf(value.connect).length && !listOf(value.disconnect).length)
    return undefined;
  return { names: namesIn(value), replaces: !isDelta || !toMany };
}

/** Whether every database takes this as a row's id, and in the same way. */
export const isPlainId = (name: string | number) => /^\d{1,10}$/.test(String(name));
