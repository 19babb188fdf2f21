import { useEffect } from 'react';
import type { Field } from '../../core/model/models';
import { localize } from '../../core/text/localize';
import { Store, useStore } from '../base/Store';
import { callApi } from '../lib/api';
import { startRequest } from '../lib/request';
import type { Choice } from './Choice';

/**
 * How many milliseconds a source's list is reused, so that the cells of a page share one request.
 */
const FRESH_FOR = 30_000;

const sources = new Store<Record<string, Choice[] | 'failed'>>({});
const requestedAt = new Map<string, number>();

export function loadSource(uid: string, source: string, language: string) {
  const key = `${source}/${language}`;
  if (Date.now() - (requestedAt.get(key) ?? 0) < FRESH_FOR) return;
  requestedAt.set(key, Date.now());
  startRequest(
    () => callApi(uid, 'values', { source, language }),
    ({ data, error }) => {
      if (error) requestedAt.delete(key);
      sources.set({ ...sources.value, [key]: data?.items ?? 'failed' });
    },
  );
}

/** Gives the values of a registered source, and loads them if they are not fresh. */
export function useSource(uid: string, source: string | undefined, language: string) {
  useEffect(() => {
    if (source) loadSource(uid, source, language);
  }, [uid, source, language]);
  return useStore(sources)[`${source}/${language}`];
}

/** Gives code outside React the labels of a value list that are known now. */
export function labelledValues({ values }: Field, language: string) {
  const loaded = sources.value[`${values?.source}/${language}`];
  return (Array.isArray(loaded) ? loaded : (values?.items ?? [])).map(({ value, label }) => ({
    value: String(value),
    label: localize(label, language) ?? String(value),
  }));
}
