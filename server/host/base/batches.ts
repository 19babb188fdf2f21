import type { Data } from '../../../core/model/conditions';

/** Some rows of a long result. Each row has its values in the order of the names. */
export interface Batch {
  names: string[];
  rows: unknown[][];
}

export const batchOf = (rows: Data[]): Batch => ({
  names: Object.keys(rows[0] ?? {}),
  rows: rows.map(Object.values),
});

export const isTimeLimit = (error: unknown) =>
  error instanceof Error && /^(KnexTimeout|TimeLimit)Error$/.test(error.name);

/**
 * Hands on the batches that `read` gives, and fails if one takes longer than the time limit. `read` is
 * told to stop then, when `signal` says so, and when the caller wants no more.
 */
export async function* withinTimeLimit(
  read: (stop: AbortSignal) => AsyncGenerator<Batch>,
  { timeLimit, signal }: { timeLimit?: number; signal?: AbortSignal },
): AsyncGenerator<Batch> {
  const stop = new AbortController();
  const expire = () =>
    stop.abort(Object.assign(new Error('The time ran out.'), { name: 'TimeLimitError' }));
  const cancel = () => stop.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', cancel);
  const batches = read(stop.signal);
  // The caller may be gone for good while it holds a batch, so the reader is ended from here too.
  stop.signal.addEventListener(
    'abort',
    () => void batches.return(undefined).catch(() => undefined),
  );
  const next = () =>
    new Promise<IteratorResult<Batch>>((resolve, reject) => {
      stop.signal.throwIfAborted();
      const timer = timeLimit && setTimeout(expire, timeLimit);
      stop.signal.onabort = () => reject(stop.signal.reason);
      void batches
        .next()
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
  try {
    for (let step = await next(); !step.done; step = await next()) yield step.value;
  } finally {
    stop.abort();
    signal?.removeEventListener('abort', cancel);
  }
}
