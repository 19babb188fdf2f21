import { expect, test as base } from '@playwright/test';
import { Client, makeWorld } from '../../support/Client';
import { host } from './hosts';
import { FormPage, ListPage } from './Pages';
import { watchRequests } from './settled';

/** Has a page start signed in as a client's user. */
export const signIn = (page, client, more = {}) =>
  page.context().addInitScript(
    (values) => {
      if (location.protocol !== 'http:') return;
      for (const [key, value] of Object.entries(values)) localStorage.setItem(key, value);
    },
    { ...host.storage(client.token, client.user), ...more },
  );

let signedIn;

export const test = base.extend({
  admin: async ({ baseURL }, use) => use(await (signedIn ??= Client.login(baseURL))),
  world: async ({ admin }, use) => use(await makeWorld(admin)),
  /** What the plugin said in the console. A test that expects something takes it out. */
  warnings: async ({ context }, use) => {
    const warnings = [];
    context.on(
      'console',
      (message) => message.text().startsWith('[annotations]') && warnings.push(message.text()),
    );
    context.on(
      'weberror',
      (error) =>
        /ResizeObserver|abort|cancel/i.test(error.error().message) ||
        warnings.push(error.error().stack),
    );
    await use(warnings);
    expect(warnings.filter((text) => !/noSuchWidget|"failing"/.test(text))).toEqual([]);
  },
  page: async ({ page, context, admin, warnings: _ }, use) => {
    // Strapi 5 draws its buttons in idle time, of which a headless browser on a busy machine may report none.
    await context.addInitScript(() => {
      const whenIdle = requestIdleCallback;
      window.requestIdleCallback = (work, options) => whenIdle(work, { timeout: 100, ...options });
    });
    await signIn(page, admin);
    watchRequests(page);
    await use(page);
  },
  form: ({ page }, use) => use(new FormPage(page)),
  list: ({ page }, use) => use(new ListPage(page)),
});

export { expect };
