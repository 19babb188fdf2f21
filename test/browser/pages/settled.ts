import { expect } from '@playwright/test';

const traffic = new WeakMap();

/** Starts to count a page's requests, for `settled`. */
export function watchRequests(page) {
  const state = { started: 0, pending: new Set() };
  traffic.set(page, state);
  page.on('request', (request) => {
    // The requests of a page that was left may never be reported as ended.
    if (request.isNavigationRequest()) state.pending.clear();
    state.started += 1;
    state.pending.add(request);
  });
  for (const event of ['requestfinished', 'requestfailed'])
    page.on(event, (request) => state.pending.delete(request));
}

const nextFrames = (page) =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame += 1) await new Promise(requestAnimationFrame);
  });

/**
 * Waits until the page has drawn every response and has sent no further request. Call it before checking
 * that something did not happen. Playwright's "networkidle" cannot do this: it fires once per page load.
 */
export async function settled(page) {
  const state = traffic.get(page);
  const activity = async () => {
    const pending = [...state.pending].map((request) => request.url());
    const { started } = state;
    await nextFrames(page);
    return { pending, new: state.started - started };
  };
  await expect.poll(activity).toEqual({ pending: [], new: 0 });
}
