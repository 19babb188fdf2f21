import { useState } from 'react';
import type { Entry } from '../../core/api';
import { type RequestBody, useApi } from '../lib/api';

/** How many milliseconds the editor must stop typing for before a search is sent. */
const TYPING_PAUSE = 200;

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
  const { data, error } = useApi(uid, 'options', request && { ...request, page }, {
    version,
    delay: request?.search && page === 1 ? TYPING_PAUSE : 0,
  });
  const entries = error ? [] : [...earlier, ...(data?.entries ?? [])];
  const loading = Boolean(request) && !data && !error;
  const hasMore = loading ? page > 1 : data?.hasMore;
  const loadMore = () => {
    if (!loading) setPaging({ ...paging, page: page + 1, earlier: entries });
  };
  return { entries, failed: Boolean(error), loading, loadMore: hasMore ? loadMore : undefined };
}
