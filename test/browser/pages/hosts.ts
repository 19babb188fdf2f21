import { expect } from '@playwright/test';
import { isStrapi4 } from '../../support/Client';

/** Where the two majors' own pages differ. */

const strapi5 = {
  storage: (token) => ({
    jwtToken: JSON.stringify(token),
    isLoggedIn: 'true',
    STRAPI_GUIDED_TOUR: JSON.stringify({
      tours: {},
      enabled: false,
      hidden: true,
      completedActions: [],
    }),
  }),
  clonePath: (ref) => `clone/${ref}`,
  createLink: (page) => page.getByRole('link', { name: 'Create new entry' }).first(),
  async search(page, text) {
    await page.getByRole('button', { name: 'Search', exact: true }).click();
    await page.locator('main input[name=search]').fill(text);
    await page.keyboard.press('Enter');
  },
  async deleteTicked(page) {
    await page.getByRole('button', { name: 'Delete', exact: true }).click();
    await page.getByRole('button', { name: 'Confirm' }).click();
  },
  /** Gives the page a token that the server refuses, also after a reload. */
  async endSession(page) {
    const spoil = () => localStorage.setItem('jwtToken', '"ended"');
    await page.addInitScript(spoil);
    await page.evaluate(spoil);
  },
  toggleColumn: (page, name) => page.getByRole('checkbox', { name, exact: true }).click(),
};

const strapi4 = {
  ...strapi5,
  storage: (token, user) => ({
    jwtToken: JSON.stringify(token),
    userInfo: JSON.stringify(user),
    GUIDED_TOUR_SKIPPED: 'true',
  }),
  clonePath: (ref) => `create/clone/${ref}`,
};

export const host = isStrapi4 ? strapi4 : strapi5;

export async function openItem(scope, name) {
  const toggle = scope.getByRole('button', { name, exact: true });
  await toggle.click();
  await expect(toggle).toHaveAttribute('aria-expanded', 'true');
}
