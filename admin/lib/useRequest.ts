import { useEffect, useRef, useState } from 'react';
import { type Load, type RequestResult, startRequest } from './request';

export interface RequestOptions {
  /** A new version sends the same request again. */
  version?: number | string;
  /** Holds the request back for as long as it is true. */
  wait?: boolean;
  /** The milliseconds to wait before sending, during which a newer request may replace this one. */
  delay?: number;
}

export interface RequestState<T> extends RequestResult<T> {
  /** The data of the last request that ended, which may be an earlier one than the current. */
  lastData?: T;
  retry(): void;
}

/**
 * The one way in which a component loads data. `key` is plain data that names the request: `load`
 * runs when it changes, and not at all while it is undefined. `data` and `error` always belong to
 * the current key.
 */
export function useRequest<T>(
  key: unknown,
  load: Load<T>,
  { version, wait, delay }: RequestOptions = {},
): RequestState<T> {
  const [retries, setRetries] = useState(0);
  const [last, setLast] = useState<{ id?: string; result: RequestResult<T> }>({ result: {} });
  const latest = useRef({ load, delay });
  latest.current = { load, delay };

  const id = key === undefined ? undefined : JSON.stringify([key, version, retries]);
  const dueId = id === last.id || wait ? undefined : id;
  useEffect(() => {
    if (!dueId) return undefined;
    const { load, delay } = latest.current;
    return startRequest(load, (result) => setLast({ id: dueId, result }), delay);
  }, [dueId]);

  return {
    ...(id === last.id && last.result),
    lastData: last.result.data,
    retry: () => setRetries(retries + 1),
  };
}
