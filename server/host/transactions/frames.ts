import { AsyncLocalStorage } from 'node:async_hooks';
import type { Attempt } from './Attempt';

/** Where a piece of code stands within a guarded write. Whatever it starts inherits the frame. */
export interface Frame {
  parent?: Frame;
  attempt: Attempt;
  /** Whether the code is the app's: a lifecycle, a validator, or something that they call. */
  app: boolean;
  /** Whether it is Strapi's Query Engine itself, at work for either. */
  queryEngine?: boolean;
  /** Whether a statement that fails must leave the transaction usable. */
  tolerant?: boolean;
}

export const frames = new AsyncLocalStorage<Frame>();

/** The innermost frame whose write is still running. Timers and listeners outlive theirs. */
export function runningFrame(): Frame | undefined {
  let frame = frames.getStore();
  while (frame && frame.attempt.state !== 'running') frame = frame.parent;
  return frame;
}

/** Runs work in a frame below the running one. Outside a guarded write it just runs. */
export function inFrame<T>(change: Partial<Frame>, work: () => T): T {
  const parent = runningFrame();
  if (!parent) return work();
  return frames.run({ ...parent, queryEngine: false, ...change, parent }, work);
}

export const asAppCode = <T>(work: () => T) => inFrame({ app: true }, work);

/**
 * Makes the running write wait for this work, even if nobody awaits it, so that no commit falls in
 * its middle. Work that comes while the transaction is ending starts after the end, and outside it.
 */
export function enlist<T>(work: () => Promise<T>): Promise<T> {
  const frame = runningFrame();
  if (frame) return frame.attempt.pending.add(work());
  const ending = frames.getStore()?.attempt.transaction.ending;
  return ending ? ending.then(work) : work();
}

export function isWithin(frame: Frame | undefined, outer: Frame): boolean {
  return frame !== undefined && (frame === outer || isWithin(frame.parent, outer));
}
