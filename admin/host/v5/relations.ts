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
  locale?: string;
  apiData?: {
    documentId?: string;
    locale?: string;
    position?: { start?: boolean; before?: string; end?: boolean };
  };
}

export const refOf = (change: Change) => change.apiData?.documentId ?? change.documentId ?? '';

/** The form holds a relation only as what is to be connected and disconnected. */
export function changesIn(value: unknown) {
  const { connect = [], disconnect = [] } = (isData(value) ? value : {}) as Record<
    string,
    Change[] | undefined
  >;
  return { connect, disconnect };
}

/** Applies the changes in turn, as the server will. A drag gives each moved link a position. */
export function readLinks(value: unknown, saved: Entry[]): Entry[] {
  const { connect, disconnect } = changesIn(value);
  if (!connect.length && !disconnect.length) return saved;
  const known = new Map(saved.map((link) => [link.ref, link]));
  const connected = new Set(connect.map(refOf));
  const links = saved.filter(({ ref }) => !connected.has(ref));
  for (const change of connect) {
    const ref = refOf(change);
    const { id, status, label = ref } = change;
    const { locale = change.locale, position } = change.apiData ?? {};
    const before = position?.before ? links.findIndex((link) => link.ref === position.before) : -1;
    const index = position?.start ? 0 : before < 0 ? links.length : before;
    links.splice(index, 0, known.get(ref) ?? { id, ref, label, status, locale });
  }
  const gone = new Set(disconnect.map(refOf));
  return links.filter(({ ref }) => connected.has(ref) || !gone.has(ref));
}

/** Gives the form's value for a relation that is to have these links. `value` is its value now. */
export function asChanges(value: unknown, links: Entry[], saved: Entry[], cloning: boolean) {
  const linked = new Set(links.map(({ ref }) => ref));
  const known = new Set(saved.map(({ ref }) => ref));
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
  // An entry that Strapi has made in its modal has no label, and is named by its own fields.
  const unlabelled = new Map(
    changesIn(value).connect.flatMap((each) => (each.label ? [] : [[refOf(each), each] as const])),
  );
  const named = (link: Entry) => link.label !== link.ref || !unlabelled.has(link.ref);
  return {
    connect: links.slice(moved < 0 ? links.length : moved).map((link, index) => ({
      ...(!named(link) && unlabelled.get(link.ref)),
      ...change(link, { position: { end: true } }),
      ...(!named(link) && { label: undefined }),
      // Strapi sorts its rows by these fractional keys, and makes new ones between them in a drag.
      __temp_key__: `c${index.toString(36).padStart(3, '0')}`,
    })),
    disconnect: [
      ...changesIn(value).disconnect.filter(
        (each) => !known.has(refOf(each)) && !linked.has(refOf(each)),
      ),
      ...saved.filter(({ ref }) => !linked.has(ref)).map((link) => change(link)),
    ],
  };
}
