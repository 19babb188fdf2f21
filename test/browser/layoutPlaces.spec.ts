import { isStrapi4, unique } from '../support/Client';
import { settled } from './pages/settled';
import { expect, test } from './pages/test';

const english = { plugins: { i18n: { locale: 'en' } } };
const sections = (scope) => scope.getByRole('heading', { name: /^(Words|Body|Front)$/ });

test('a component has its own tabs, in a dynamic zone too, and a zone folds under its heading', async ({
  form,
  admin,
  page,
}) => {
  const guide = await admin.create('guide', {
    cover: { caption: 'Outside' },
    parts: [{ __component: 'fx.panel', caption: 'Inside' }],
  });
  await form.open('guide', guide, english);

  await test.step('each component item has its own tabs', async () => {
    await expect(sections(page)).toHaveText(['Words', 'Body', 'Front']);
    if (!isStrapi4) await page.getByRole('button', { name: 'Panel - Inside' }).click();
    await expect(form.tabs).toHaveText(['Text', 'Frame', 'Text', 'Frame']);

    await form.tabs.nth(1).click();
    await form.input('parts.0.width').fill('wide');
    await expect(form.input('parts.0.caption')).toBeHidden();
    await expect(form.input('cover.caption')).toBeVisible();
    await expect(form.input('cover.width')).toBeHidden();
  });

  await test.step('the zone folds, and its edit is still saved', async () => {
    await page.getByRole('button', { name: 'Body', exact: true }).click();
    await expect(form.tabs).toHaveText(['Text', 'Frame']);
    expect((await form.save()).entry).toMatchObject({
      cover: { caption: 'Outside' },
      parts: [{ caption: 'Inside', width: 'wide' }],
    });
  });
});

test('a translated field keeps its locale marker, and another locale has the same groups', async ({
  form,
  admin,
  page,
}) => {
  const guide = await admin.create('guide', { title: 'Guide', tone: 'dry' });
  await admin.translate('guide', guide, { title: 'Manuel', tone: 'warm' }, 'fr');
  await form.open('guide', guide, english);

  await test.step('the locale marker', async () => {
    await expect(form.box('tone')).toHaveValue('dry');
    for (const name of ['title', 'tone']) {
      const label = page.locator('label').filter({ hasText: new RegExp(`^${name}`) });
      await expect(
        label
          .locator('..')
          .getByText(/This value is unique/)
          .first(),
      ).toBeAttached();
    }
  });

  await test.step('another locale', async () => {
    await page.getByRole('combobox', { name: /^(Locales|Select a locale)$/ }).click();
    await form.option('French').click();
    await expect(form.box('tone')).toHaveValue('warm');
    await expect(sections(page)).toHaveText(['Words', 'Body', 'Front']);
    await settled(page);
    await expect(form.saveButton).toBeDisabled();
  });
});

test("Strapi 5's relation modal and Published tab have the groups", async ({
  form,
  admin,
  page,
}) => {
  test.skip(isStrapi4, 'Strapi 4 has neither.');
  const sequel = await admin.published('guide', {
    title: unique('Sequel'),
    cover: { caption: 'Next' },
  });
  await form.open('guide', await admin.published('guide', { tone: 'dry', sequel }), english);

  await test.step('the relation modal', async () => {
    await page.getByRole('button', { name: sequel.title }).click();
    const modal = form.within(page.getByRole('dialog'));
    await expect(sections(modal.scope)).toHaveText(['Words', 'Body', 'Front']);
    await modal.tab('Frame').click();
    await expect(modal.input('cover.width')).toBeVisible();
    await page.getByRole('button', { name: 'Close modal' }).click();
  });

  await test.step('the Published tab', async () => {
    await page.getByRole('tab', { name: 'published' }).click();
    await expect(page.getByRole('group', { name: 'tone' })).toHaveText('dry');
    await expect(sections(page)).toHaveText(['Words', 'Body', 'Front']);
  });
});
