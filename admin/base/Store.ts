import { useSyncExternalStore } from 'react';

/**
 * Holds state for parts of the plugin that Strapi mounts far apart, with no common parent to hold
 * it.
 */
export class Store<T> {
  private readonly listeners = new Set<() => void>();

  constructor(public value: T) {}

  subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  set(value: T) {
    if (value === this.value) return;
    this.value = value;
    this.listeners.forEach((listener) => listener());
  }
}

export const useStore = <T>(store: Store<T>) =>
  useSyncExternalStore(store.subscribe, () => store.value);
