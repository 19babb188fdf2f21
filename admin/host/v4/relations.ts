import type { Entry } from '../../../core/api';
import type { Data } from '../../../core/model/conditions';
import { entryPath } from '../urls';

/**
 * Strapi 4 holds a relation as two lists: the links that it has loaded, and the same with the
 * editor's changes. It saves their difference, and a position for each link whose key has changed.
 */
export interface FormLinks {
  loaded: Data[];
  current: Data[];
}

/** A link as Strapi's own relation input draws it. */
const asRelation = ({ id, ref, label, status, locale }: Entry, target: string) => ({
  id,
  locale,
  mainField: label,
  href: entryPath(target, ref),
  publicationState: status ?? false,
});

const idsOf = (links: { id?: unknown }[]) => new Set(links.map(({ id }) => id));

function differences({ loaded, current }: FormLinks) {
  const keys = new Map(loaded.map((link) => [link.id, link.__temp_key__]));
  const connected = current.filter(
    (link) => !keys.has(link.id) || keys.get(link.id) !== link.__temp_key__,
  );
  const [present, moved] = [idsOf(current), idsOf(connected)];
  const isInPlace = (id: unknown) => !moved.has(id) && (present.has(id) || !keys.has(id));
  return { connected, isInPlace };
}

export function readLinks(form: FormLinks, saved: Entry[]): Entry[] {
  const { connected, isInPlace } = differences(form);
  const known = new Map(saved.map((link) => [link.id, link]));
  const asEntry = (link: Data): Entry => ({
    id: Number(link.id),
    ref: String(link.id),
    label: String(link.mainField ?? ''),
    status: (link.publicationState || undefined) as Entry['status'],
    locale: link.locale as string | undefined,
  });
  return [
    ...saved.filter(({ id }) => isInPlace(id)),
    ...connected.map((link) => known.get(Number(link.id)) ?? asEntry(link)),
  ];
}

/**
 * Gives the form's value for a relation that is to have these links. Strapi disconnects only what
 * it has loaded, so `toLoad` must be loaded first.
 */
export function asChanges(form: FormLinks, links: Entry[], saved: Entry[], target: string) {
  const [linked, known, loaded] = [idsOf(links), idsOf(saved), idsOf(form.loaded)];
  const kept = saved.filter(({ id }) => linked.has(id));
  const first = links.findIndex(({ id }, index) => id !== kept[index]?.id);
  const connected = first < 0 ? [] : links.slice(first);
  const moved = idsOf(connected);
  const { isInPlace } = differences(form);
  const stays = ({ id }: Data) =>
    !moved.has(id) && (known.has(id) ? linked.has(id) : isInPlace(id));
  return {
    toLoad: saved
      .filter(({ id }) => !linked.has(id) && !loaded.has(id))
      .map((link) => asRelation(link, target)),
    value: [
      ...form.loaded.filter(stays),
      ...connected.map((link, index) => ({
        ...asRelation(link, target),
        // Keys outlast a save. With the same one again, a moved link would pass for one in its place.
        __temp_key__: `d${String(index).padStart(4, '0')}${Math.random().toString(36).slice(2)}1`,
      })),
    ],
  };
}
