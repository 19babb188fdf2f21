import type { Data } from '../../../core/model/conditions';
import { isData } from '../../../core/model/fields';
import type { Strapi } from '../base/strapi';

/** Where a row of one of Strapi's own tables holds a copy of an entry as JSON. */
export interface Snapshot {
  uid: string;
  entry: unknown;
  /** Gives the row with another copy in it. */
  replace(entry: unknown): Data;
}

export function snapshotIn(strapi: Strapi, table: string, row: Data): Snapshot | undefined {
  if (table === 'plugin::content-manager.history-version')
    return { uid: String(row.contentType), entry: row.data, replace: (data) => ({ ...row, data }) };
  const { payload } = row;
  if (table !== 'admin::audit-log' || !isData(payload) || !payload.entry) return undefined;
  // Strapi 4's events for publishing give only the type's name.
  const named = Object.values(strapi.contentTypes).find(
    ({ modelName }) => modelName === payload.model,
  );
  return {
    uid: String(payload.uid ?? named?.uid),
    entry: payload.entry,
    replace: (entry) => ({ ...row, payload: { ...payload, entry } }),
  };
}
