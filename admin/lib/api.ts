import { host } from '#host';
import { useEffect, useState } from 'react';
import type { Routes, RequestParams } from '../../core/api';
import { valueAt } from '../../core/model/fields';

export const TIME_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

export type RequestBody<Name extends keyof Routes> = Routes[Name]['request'] &
  Omit<RequestParams, 'timeZone'>;

export const callApi = <Name extends keyof Routes>(
  uid: string,
  name: Name,
  body: RequestBody<Name>,
  search = '',
  signal?: AbortSignal,
) =>
  host.post<Routes[Name]['response']>(
    `/annotations/types/${uid}/${name}${search}`,
    { timeZone: TIME_ZONE, ...body },
    signal,
  );

export interface RequestState<T> {
  data?: T;
  failure?: 'timeLimit' | 'other';
  retry(): void;
}

/** The answer to a request, while that is the current one. No answer is ever shown for another request. */
export function useApi<Name extends keyof Routes>(
  uid: string,
  name: Name,
  body: RequestBody<Name> | undefined,
  {
    search = '',
    version,
    wait,
  }: { search?: string; version?: number | string; wait?: boolean } = {},
): RequestState<Routes[Name]['response']> {
  const [tries, setTries] = useState(0);
  const [state, setState] = useState<
    Omit<RequestState<Routes[Name]['response']>, 'retry'> & { key?: string }
  >({});
  const key = body && JSON.stringify([uid, body, search, version, tries]);
  const due = key !== state.key && !wait ? key : undefined;
  useEffect(() => {
    if (!due) return undefined;
    const [type, request, query] = JSON.parse(due) as [string, RequestBody<Name>, string];
    const controller = new AbortController();
    const settle = (outcome: typeof state) =>
      controller.signal.aborted || setState({ ...outcome, key: due });
    callApi(type, name, request, query, controller.signal).then(
      (data) => settle({ data }),
      (error) =>
        settle({
          failure:
            valueAt(error, ['response', 'data', 'error', 'name']) === 'TimeLimitError'
              ? 'timeLimit'
              : 'other',
        }),
    );
    return () => controller.abort();
  }, [due, name]);
  return { ...(key && key === state.key ? state : {}), retry: () => setTries(tries + 1) };
}
