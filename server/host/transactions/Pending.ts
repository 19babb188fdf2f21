/** Work that has begun and must end before a transaction or savepoint does. */
export class Pending {
  private readonly running = new Set<Promise<unknown>>();

  add<T>(work: Promise<T>): Promise<T> {
    this.running.add(work);
    // The caller gets a promise of its own, so an error that it does not handle is still reported.
    return work.finally(() => this.running.delete(work));
  }

  /** Waits until nothing runs, and calls `close` before anything else can begin. */
  async drain(close?: () => void) {
    while (this.running.size) await Promise.allSettled(this.running);
    close?.();
  }
}
