import type { Data } from '../../../core/model/conditions';
import { getOwn, isData } from '../../../core/model/fields';
import type { Model } from '../../../core/model/models';
import type { KoaContext } from '../../host/base/strapi';
import type { DataFilter } from '../../host/data/DataCall';
import { snapshotIn } from '../../host/data/snapshots';
import type { Plugin } from '../../runtime/Plugin';
import { allowedWrite } from './allowedWrite';
import { deniedItems } from './deniedItems';
import { Refusal, roleMessage } from './messages';
import { readableEntry } from './readableEntries';
import { hideDeniedInError } from './readableErrors';
import { QUERY_KEYS, readableQuery, readableSearch } from './readableQuery';
import type { FieldAction, Restrictions } from './Restrictions';

/** Keeps what a user's roles are denied out of all that one request reads and writes. */
export function roleFilter(
  plugin: Plugin,
  restrictions: Restrictions,
  ctx: KoaContext,
  language: string,
): DataFilter {
  const modelOf = (uid: string) => getOwn(plugin.models, uid);

  const inDeniedPlace = (model: Model, ids: unknown[], action: FieldAction) =>
    deniedItems(restrictions, () => plugin.queryInTransaction(), model, ids, action);

  function asError(model: Model, { id, path }: Refusal) {
    if (id === 'action')
      return new plugin.errors.PolicyError(roleMessage(id, model.name, language));
    const name = path.filter((part) => !/^\d+$/.test(part)).join('.');
    const message = roleMessage(id, name, language);
    const errors = [{ path, message, name: 'ValidationError' }];
    return new plugin.errors.ValidationError(message, { errors });
  }

  function readableSnapshot(table: string, row: Data) {
    const snapshot = snapshotIn(plugin.strapi, table, row);
    if (!snapshot || !isData(snapshot.entry)) return row;
    const model = modelOf(snapshot.uid);
    // Without its type, nobody can tell what in a copy is denied.
    return snapshot.replace(model ? readableEntry(restrictions, model, snapshot.entry) : {});
  }

  return {
    async params(call) {
      const model = modelOf(call.uid);
      if (!model) return call.params;
      if (call.action === 'read') {
        // Some routes hand on the query string as it came. Filters that a route made itself must stay.
        const { params } = call;
        const handedOn = QUERY_KEYS.filter(
          (key) => params[key] && params[key] === ctx.request.query[key],
        );
        const query = handedOn.length
          ? readableQuery(restrictions, model, params, handedOn)
          : params;
        return readableSearch(restrictions, model, query);
      }
      const isDeniedItem = async (component: Model, id: unknown) =>
        (await inDeniedPlace(component, [id], 'write')).size > 0;
      return allowedWrite({ restrictions, model, call, isDeniedItem }).catch((error: unknown) => {
        throw error instanceof Refusal ? asError(model, error) : error;
      });
    },

    query(uid, query) {
      const model = modelOf(uid);
      return model && isData(query) ? readableQuery(restrictions, model, query) : query;
    },

    async entries(uid, entries) {
      const model = modelOf(uid);
      const rows = entries.map((row) => readableSnapshot(uid, row));
      if (!model) return rows;
      const ids = rows.map(({ id }) => id);
      const hidden = await inDeniedPlace(model, ids, 'read');
      return rows.map((row) =>
        hidden.has(Number(row.id)) ? { id: row.id } : readableEntry(restrictions, model, row),
      );
    },

    error(uid, error) {
      const model = modelOf(uid);
      if (model)
        hideDeniedInError(restrictions, model, error, (name) =>
          roleMessage('invalid', name, language),
        );
    },
  };
}
