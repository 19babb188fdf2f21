import type { Data } from '../../core/model/conditions';
import { isData } from '../../core/model/fields';

/** Reads an object that the plugin keeps in the browser. One that is missing or damaged is empty. */
export function readStored(key: string): Data {
  try {
    const value: unknown = JSON.parse(localStorage.getItem(`annotations:${key}`) ?? '');
    return isData(value) ? value : {};
  } catch {
    return {};
  }
}

export function writeStored(key: string, value: Data) {
  try {
    localStorage.setItem(`annotations:${key}`, JSON.stringify(value));
  } catch {
    // A browser whose storage is full or turned off just remembers nothing.
  }
}
