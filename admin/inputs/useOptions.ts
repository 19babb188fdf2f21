import { useEffect, useState } from 'react';
import type { Entry } from '../../core/api';
import { callApi, type RequestBody } from '../lib/api';

const TYPING_PAUSE = 200;

interface Pages {
  key?: string;
  entries: Entry[];
  pages: number;
  hasMore: boolean;
  failed?: boolean;
}

const NONE: Pages = { entries: [], pages: 0, hasMore: false };

/** A picker's options while it is open. They belong to one request, so a late answer to another is dropped. */
export function useOptions(uid: string, request: RequestBody<'options'> | undefined) {
  const key = request && JSON.stringify(request);
  const [loaded, setLoaded] = useState(NONE);
  const [more, setMore] = useState<{ key?: string; page: number }>({ page: 1 });
  const page = more.key === key ? more.page : 1;

  useEffect(() => {
    if (!key) {
      setLoaded(NONE);
      setMore((old) => (old.key ? { page: 1 } : old));
      return undefined;
    }
    const body = JSON.parse(key) as RequestBody<'options'>;
    const controller = new AbortController();
    const settle = (next: (old: Pages) => Pages) => controller.signal.aborted || setLoaded(next);
    const load = () =>
      callApi(uid, 'options', { ...body, page }, '', controller.signal).then(
        ({ entries, hasMore }) =>
          settle((old) => ({
            key,
            hasMore,
            pages: page,
            entries: [...(page > 1 && old.key === key ? old.entries : []), ...entries],
          })),
        () => settle(() => ({ ...NONE, key, pages: page, failed: true })),
      );
    const timer = setTimeout(load, body.search && page === 1 ? TYPING_PAUSE : 0);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [uid, key, page]);

  const { entries, pages, hasMore, failed } = loaded.key === key ? loaded : NONE;
  return {
    entries,
    failed,
    loading: Boolean(key) && pages < page,
    loadMore: hasMore ? () => setMore({ key, page: pages + 1 }) : undefined,
  };
}
