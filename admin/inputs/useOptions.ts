import { useEffect, useState } from 'react';
import type { Entry } from '../../core/api';
import { type RequestBody, useApi } from '../lib/api';

/** How many milliseconds the editor must stop typing for before a search is sent. */
const TYPING_PAUSE = 200;
const RETRY_PAUSE = 2000;

interface Paging {
  /** The request that is being paged through, as JSON. */
  key?: string;
  /**
   * Counts the changes of request, so that a picker that opens again never reuses an old response.
   */
  version: number;
  page: number;
  /** The entries of the pages before `page`. */
  earlier: Entry[];
}

/**
 * Loads a picker's options, a page at a time. The request is missing while the picker is closed.
 */
export function useOptions(uid: string, request: RequestBody<'options'> | undefined) {
  const key = request && JSON.stringify(request);
  const [paging, setPaging] = useState<Paging>({ key, version: 0, page: 1, earlier: [] });
  if (paging.key !== key) setPaging({ key, version: paging.version + 1, page: 1, earlier: [] });

  const { version, page, earlier } = paging;
  const { data, error, retry } = useApi(uid, 'options', request && { ...request, page }, {
    version,
    delay: request?.search && page === 1 ? TYPING_PAUSE : 0,
  });
  useEffect(() => {
    // A search that ran out of time would only do so again.
    const timer = error === 'other' ? setTimeout(retry, RETRY_PAUSE) : undefined;
    return () => clearTimeout(timer);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `retry` is new on each render
  }, [error]);

  // An entry that another editor adds moves the rest down, and so into the next page as well.
  const entries = [
    ...new Map([...earlier, ...(data?.entries ?? [])].map((each) => [each.ref, each])).values(),
  ];
  const loading = Boolean(request) && !data && !error;
  const hasMore = loading ? page > 1 : data?.hasMore;
  const loadMore = () => {
    if (!loading) setPaging({ ...paging, page: page + 1, earlier: entries });
  };
  return { entries, empty: data?.empty, error, loading, loadMore: hasMore ? loadMore : undefined };
}
