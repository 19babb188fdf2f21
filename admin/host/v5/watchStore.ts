import { adminApi, type StrapiApp } from '@strapi/strapi/admin';
import { valueAt } from '../../../core/model/fields';
import { Store } from '../../base/Store';

/** The parts of an RTK Query action that are read here. */
export interface StoreAction {
  type: string;
  payload?: { data?: { documentId?: string } };
  meta?: {
    arg?: {
      endpointName?: string;
      originalArgs?: { model?: string; documentId?: string; data?: unknown };
    };
  };
}

/** Each is shown every action before Strapi's store gets it. */
export const storeListeners = new Set<(action: StoreAction) => void>();

/** Counts the actions that the store has taken. */
export const storeChanges = new Store(0);

export const strapiStore: {
  current?: { getState(): unknown; dispatch(action: { type: string }): unknown };
} = {};

export const watchStore: StrapiApp['middlewares'][number] = () => (store) => {
  strapiStore.current = store;
  return (next) => (action: StoreAction) => {
    storeListeners.forEach((listener) => listener(action));
    const result: unknown = next(action);
    storeChanges.set(storeChanges.value + 1);
    return result;
  };
};

/**
 * Strapi notices that the session has ended only in requests of its own. After a 401 it is made to
 * ask for the user, and so warns of unsaved changes and shows its login page as it always does.
 */
export function checkSession(error: unknown): never {
  if (valueAt(error, ['response', 'data', 'error', 'status']) === 401)
    strapiStore.current?.dispatch(adminApi.util.invalidateTags(['Me' as never]));
  throw error;
}
