import { type Load, startRequest } from '../lib/request';

/** These are in milliseconds. A request that takes longer than the limit counts as failed. */
const TIME_LIMIT = 30_000;
const FIRST_PAUSE = 1000;
const LONGEST_PAUSE = 10_000;

interface Job {
  /** Whether it has failed, and waits for its next attempt. */
  paused: boolean;
  start(): void;
}

/**
 * The requests on which a form's state depends. One that fails is sent again until it succeeds or
 * is cancelled, so the form puts itself right when the server is back.
 */
export class FormRequests {
  private readonly jobs = new Set<Job>();

  constructor(
    private readonly onChange: () => void,
    private readonly isOpen: () => boolean,
  ) {}

  /** Whether a response is on its way. */
  get busy() {
    return [...this.jobs].some(({ paused }) => !paused);
  }

  /** Sends the failed requests again without waiting for their turn. */
  retry = () => this.jobs.forEach((job) => job.paused && job.start());

  /** Starts a request, and returns a function that cancels it. */
  send<T>(load: Load<T>, onData: (data: T) => void, onFailure?: () => void): () => void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let abort: (() => void) | undefined;
    let pause = FIRST_PAUSE;
    const stop = () => {
      clearTimeout(timer);
      abort?.();
    };
    const cancel = () => {
      stop();
      this.jobs.delete(job);
    };
    const fail = () => {
      stop();
      job.paused = true;
      timer = setTimeout(() => this.isOpen() && job.start(), pause);
      pause = Math.min(2 * pause, LONGEST_PAUSE);
      onFailure?.();
      this.onChange();
    };
    const job: Job = {
      paused: false,
      start: () => {
        stop();
        job.paused = false;
        timer = setTimeout(fail, TIME_LIMIT);
        abort = startRequest(load, ({ data, error }) => {
          if (error) return fail();
          cancel();
          onData(data as T);
          this.onChange();
        });
      },
    };
    this.jobs.add(job);
    job.start();
    return cancel;
  }
}
