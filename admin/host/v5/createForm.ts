import { adminApi } from '@strapi/strapi/admin';
import { useEffect, useRef } from 'react';
import type { StockPickerProps } from '../Extensions';
import { createHandles } from './swapProps';
import { type StoreAction, storeListeners } from './watchStore';

const DIALOG = '[role=dialog]';
const NO_SAVE = 'annotationsNoSave';

adminApi.injectEndpoints({
  endpoints: (build) => ({ [NO_SAVE]: build.mutation({ queryFn: () => ({ data: {} }) }) }),
});

/** Gives the ref of the entry that an action reports as made, by Save or by Publish. */
function createdRef({ type, payload, meta }: StoreAction, target: string) {
  const { endpointName = '', originalArgs } = meta?.arg ?? {};
  const isNew =
    type?.endsWith('/fulfilled') &&
    ['createDocument', 'publishDocument'].includes(endpointName) &&
    originalArgs?.model === target &&
    !originalArgs.documentId;
  return isNew ? payload?.data?.documentId : undefined;
}

/**
 * Older releases link a new entry by saving the whole form behind the modal, with the children that
 * the new link is about to clear, and the guard would refuse that. Such a save is sent to an
 * endpoint that does nothing. The entry is then linked in the form, as newer releases do it.
 */
function skipOuterSave({ type, meta }: StoreAction, ref: string) {
  const arg = meta?.arg;
  const isOuterSave =
    type?.endsWith('/pending') &&
    arg?.endpointName === 'updateDocument' &&
    // Only that save gives a link its document's id for an id.
    JSON.stringify(arg.originalArgs?.data ?? '').includes(`"id":"${ref}"`);
  if (isOuterSave) arg.endpointName = NO_SAVE;
}

let stopWaiting: (() => void) | undefined;

/** Waits for the modal that is about to open to make an entry. It returns how to stop. */
function awaitEntry(target: string, onCreated: (ref: string) => void) {
  let dialog: Element | null = null;
  let created: string | undefined;
  const listener = (action: StoreAction) => {
    if (created) return skipOuterSave(action, created);
    created = createdRef(action, target);
    if (created) onCreated(created);
  };
  const observer = new MutationObserver(() => {
    dialog ??= document.querySelector(`${DIALOG}[data-state=open]`);
    if (dialog && !dialog.isConnected) stop();
  });
  const stop = () => {
    observer.disconnect();
    storeListeners.delete(listener);
  };
  observer.observe(document.body, { childList: true, subtree: true });
  storeListeners.add(listener);
  return stop;
}

/** Gives a function that opens the relation modal of the field with this id for a new entry. */
export function useCreateForm(id: string, target: string): StockPickerProps['openCreateForm'] {
  const stop = useRef<() => void>();
  useEffect(() => () => stop.current?.(), []);
  return (onCreated) => {
    const handle = createHandles.get(id);
    if (!handle) return false;
    stopWaiting?.();
    // Inside the modal, the new entry's form replaces this one, so only Strapi can link it.
    if (!document.getElementById(id)?.closest(DIALOG))
      stopWaiting = stop.current = awaitEntry(target, onCreated);
    handle.click();
    return true;
  };
}
