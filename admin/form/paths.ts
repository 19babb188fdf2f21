import type { Item } from '../../core/model/components';

/**
 * Gives the path of the component item that holds a field. It is empty for a field of the entry
 * itself.
 */
export const itemPathOf = (path: string, name: string) =>
  path.slice(0, Math.max(path.length - name.length - 1, 0));

export const pathIn = (itemPath: string, name: string) => (itemPath ? `${itemPath}.${name}` : name);

/** Names a field of an item. Unlike a path, the key stays the same when items are reordered. */
export const itemFieldKey = (item: Item, field: string) => `${item.key}/${field}`;
