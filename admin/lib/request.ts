import { valueAt } from '../../core/model/fields';

export interface RequestResult<T> {
  data?: T;
  error?: 'timeLimit' | 'other';
}

export type Load<T> = (signal: AbortSignal) => Promise<T>;

const isTimeLimit = (error: unknown) =>
  valueAt(error, ['response', 'data', 'error', 'name']) === 'TimeLimitError';

/**
 * Starts a request, at once or after a delay in milliseconds, and returns a function that cancels
 * it. `onResult` is never called for a cancelled request, so a late response cannot replace a newer
 * one.
 */
export function startRequest<T>(
  load: Load<T>,
  onResult: (result: RequestResult<T>) => void,
  delay = 0,
): () => void {
  const controller = new AbortController();
  const { signal } = controller;
  const settle = (result: RequestResult<T>) => {
    if (!signal.aborted) onResult(result);
  };
  const send = () => {
    if (signal.aborted) return;
    load(signal).then(
      (data) => settle({ data }),
      (error) => settle({ error: isTimeLimit(error) ? 'timeLimit' : 'other' }),
    );
  };
  if (delay) setTimeout(send, delay);
  else send();
  return () => controller.abort();
}
