import type { Data } from '../../core/model/conditions';
import type { LinkChange } from './GuardContext';
import type { Link } from './LinkWatch';
import { entryKey, rowKey } from './rowKeys';

/** A row whose links a write changed. */
export interface RelinkedRow {
  uid: string;
  id: number;
  /** The field of the written type through which the write reached it. */
  through: string;
  changes: Map<string, LinkChange>;
}

/** For each row at one end of these links, the entries at the other end. */
function linksByRow(links: Link[], end: keyof Link) {
  const rows = new Map<string, { row: Data; linked: Map<string, Data> }>();
  for (const link of links) {
    const [row, other] = [link[end], link[end === 'owner' ? 'target' : 'owner']];
    const found = rows.get(rowKey(row)) ?? { row, linked: new Map<string, Data>() };
    // Where a row links to both versions of an entry, the draft stands for it.
    if (!other.publishedAt || !found.linked.has(entryKey(other)))
      found.linked.set(entryKey(other), other);
    rows.set(rowKey(row), found);
  }
  return rows;
}

/** The links that `others` lacks. A link to the published version does not make up for one to the draft. */
const missingFrom = (links = new Map<string, Data>(), others = new Map<string, Data>()) =>
  [...links].flatMap(([key, link]) => {
    const other = others.get(key);
    return !other || (other.publishedAt && !link.publishedAt) ? [link] : [];
  });

/** The rows whose links differ after a write. A link to a new version of the same entry is no change. */
export class LinkChanges {
  private readonly rows = new Map<string, RelinkedRow>();

  /** Compares the links of one relation, as the rows at one end of it see them. */
  compare(
    before: Link[],
    after: Link[],
    { end, uid, field, through }: { end: keyof Link; uid: string; field: string; through: string },
  ) {
    const [was, is] = [linksByRow(before, end), linksByRow(after, end)];
    for (const [key, { row }] of new Map([...was, ...is])) {
      const [old, now] = [was.get(key)?.linked, is.get(key)?.linked];
      const change = { added: missingFrom(now, old), removed: missingFrom(old, now) };
      if (!change.added.length && !change.removed.length) continue;
      const relinked = this.of(uid, row) ?? {
        uid,
        id: Number(row.id),
        through,
        changes: new Map(),
      };
      // Both ends of a relation within one type can report on the same field.
      const earlier: LinkChange | undefined = relinked.changes.get(field);
      relinked.changes.set(field, {
        added: [...(earlier?.added ?? []), ...change.added],
        removed: [...(earlier?.removed ?? []), ...change.removed],
      });
      this.rows.set(`${uid}/${key}`, relinked);
    }
  }

  of = (uid: string, row: Data) => this.rows.get(`${uid}/${rowKey(row)}`);

  all = () => [...this.rows.values()];
}
