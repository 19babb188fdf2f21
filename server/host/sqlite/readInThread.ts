import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Batch } from '../base/batches';
import type { Job, Reply, Request } from './job';

/** The server's bundle is in the package's root. */
const SCRIPT = join(__dirname, 'dist/sqlite-thread.js');
const MAX_IDLE = 2;
const MAX_BUSY = 8;

const idle: Worker[] = [];
const waiting: (() => void)[] = [];
let busy = 0;

/** Says that the thread cannot read this database, so that Strapi's own connection must. */
export class UnusableThread extends Error {}

async function acquire() {
  if (busy < MAX_BUSY) busy += 1;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  const worker = idle.pop() ?? new Worker(SCRIPT, { execArgv: [] });
  worker.ref();
  return worker;
}

function release(worker: Worker, healthy: boolean) {
  worker.postMessage('end' satisfies Request);
  worker.unref();
  if (healthy && idle.length < MAX_IDLE) idle.push(worker);
  else void worker.terminate();
  const next = waiting.shift();
  if (next) next();
  else busy -= 1;
}

/** Runs a job, and gives its rows in batches. The thread reads one batch ahead. */
export async function* readInThread(
  job: Omit<Job, 'stop'>,
  signal: AbortSignal,
): AsyncGenerator<Batch> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const worker = await acquire();
  let healthy = true;
  const ask = (request: Request): Promise<Reply> => {
    worker.postMessage(request);
    return once(worker, 'message').then(
      ([reply]) => reply as Reply,
      (error: Error) => {
        healthy = false;
        return { error: error.message, unusable: true };
      },
    );
  };
  if (signal.aborted) Atomics.store(stop, 0, 1);
  signal.addEventListener('abort', () => Atomics.store(stop, 0, 1));
  let pending = ask({ ...job, stop });
  try {
    for (let first = true; ; first = false) {
      const reply = await pending;
      signal.throwIfAborted();
      if ('error' in reply)
        throw new (reply.unusable && first ? UnusableThread : Error)(reply.error);
      if (!reply.done) pending = ask('next');
      yield reply;
      if (reply.done) return;
    }
  } finally {
    // A thread that is ended in the middle of a statement can take the process with it.
    void pending.then(() => release(worker, healthy));
  }
}
