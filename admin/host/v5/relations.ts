import type { Entry } from '../../../core/api';
import { isData } from '../../../core/model/fields';

/**
 * One item of a relation's `connect` or `disconnect` in the form. Strapi does not export its type.
 */
interface Change {
  id: number;
  label?: string;
  status?: Entry['status'];
  documentId?: string;
  apiData?: { documentId?: string; locale?: string };
}

const refOf = (change: Change) => change.apiData?.documentId ?? change.documentId ?? '';

/** The form holds a relation only as what is to be connected and disconnected. */
export function readLinks(value: unknown, saved: Entry[]): Entry[] {
  const { connect = [], disconnect = [] } = (isData(value) ? value : {}) as Record<
    string,
    Change[] | undefined
  >;
  const changed = new Set([...connect, ...disconnect].map(refOf));
  const connected = connect.map((change) => {
    const { id, status, label = refOf(change) } = change;
    return (
      saved.find(({ ref }) => ref === refOf(change)) ?? {
        id,
        ref: refOf(change),
        label,
        status,
        locale: change.apiData?.locale,
      }
    );
  });
  return [...saved.filter(({ ref }) => !changed.has(ref)), ...connected];
}

/** Gives the form's value for a relation that is to have these links. */
export function asChanges(links: Entry[], saved: Entry[], cloning: boolean) {
  const linked = new Set(links.map(({ ref }) => ref));
  const kept = saved.filter(({ ref }) => linked.has(ref));
  // Links are connected from the first that moved, each at the end. A clone has no links to keep.
  const moved = cloning ? 0 : links.findIndex(({ ref }, index) => ref !== kept[index]?.ref);
  const change = ({ id, ref: documentId, locale, label, status }: Entry, more?: object) => ({
    id,
    documentId,
    locale,
    label,
    status,
    apiData: { id, documentId, locale, ...more },
  });
  return {
    connect: links.slice(moved < 0 ? links.length : moved).map((link, index) => ({
      ...change(link, { position: { end: true } }),
      __temp_key__: `z${index}`,
    })),
    disconnect: saved.filter(({ ref }) => !linked.has(ref)).map((link) => change(link)),
  };
}
