import { isStrapi4, unique } from '../support/Client';
import { violations } from './pages/axe';
import { expect, test } from './pages/test';

test(
  'groups are titled sections, with their columns, order and spans',
  { tag: '@latest' },
  async ({ form, page }) => {
    await form.open('order');
    await expect(page.getByRole('heading', { name: /^(Dates|Shipping|Lines)$/ })).toHaveText([
      'Dates',
      'Shipping',
      'Lines',
    ]);
    await expect(page.getByText('Where the order goes')).toBeVisible();
    const [reference, country, region, city, street, code] = await Promise.all(
      [
        form.input('ref'),
        form.box('Country'),
        form.box('Region'),
        form.box('City'),
        form.input('address'),
        form.input('postalCode'),
      ].map((input) => input.boundingBox()),
    );
    expect([
      reference.y < country.y,
      Math.abs(country.y - city.y) < 3,
      country.x < region.x,
      region.x < city.x,
      street.y > city.y,
      street.y === code.y,
    ]).toEqual(Array(6).fill(true));
    expect(Math.round(street.width / code.width)).toBe(2);
  },
);

test('tabs keep edits, work by keyboard, follow conditions, are remembered, and fit a phone', async ({
  form,
  admin,
  page,
}) => {
  await form.open('survey', await admin.create('survey', { paid: true, budget: 1 }));
  await expect(form.tabs).toHaveText(['Basics', 'Money', 'Looks', 'Details', 'Content']);
  await form.tab('Looks').click();
  await form.input('site').fill('https://example.com');

  await test.step('the keyboard moves between tabs', async () => {
    await form.tab('Looks').focus();
    for (const [key, name] of [
      ['ArrowRight', 'Details'],
      ['End', 'Content'],
      ['ArrowRight', 'Basics'],
      ['ArrowLeft', 'Content'],
      ['Home', 'Basics'],
      ['ArrowRight', 'Money'],
    ]) {
      await page.keyboard.press(key);
      await expect(form.tab(name)).toBeFocused();
      await expect(form.tab(name)).toHaveAttribute('aria-selected', 'true');
    }
    await expect(form.input('site')).toBeHidden();
    await expect(form.input('title')).toBeVisible();
  });

  await test.step('a tab goes with its condition, and the next one has kept its edit', async () => {
    await form.toggle('paid');
    await expect(form.tabs).toHaveText(['Basics', 'Looks', 'Details', 'Content']);
    await expect(form.input('site')).toHaveValue('https://example.com');
    await expect(form.input('site')).toBeVisible();
  });

  await test.step('a section in a tab unfolds, and the form is accessible', async () => {
    await form.tab('Details').click();
    await expect(page.getByRole('button', { name: 'Contact' })).toHaveAttribute(
      'aria-expanded',
      'false',
    );
    await expect(form.input('email')).toBeHidden();
    await page.getByRole('button', { name: 'Contact' }).click();
    await expect(page.locator('.is-contact').filter({ has: form.input('email') })).toBeVisible();
    expect(
      await violations(
        page,
        '[aria-label="Groups of fields"]',
        '[role=tabpanel][aria-owns]',
        '[role=heading]',
      ),
    ).toEqual([]);
    expect((await form.save()).status).toBe(200);
  });

  await test.step('what is open is remembered, and the tabs fit a narrow screen', async () => {
    await page.setViewportSize({ width: isStrapi4 ? 900 : 390, height: 800 });
    await page.reload();
    await expect(form.input('email')).toBeVisible();
    await form.tab('Content').scrollIntoViewIfNeeded();
    await expect(form.tab('Content')).toBeInViewport({ ratio: 1 });
  });
});

test('an error behind a tab, a section or a collapsed item is counted, shown and focused', async ({
  form,
  admin,
  page,
}) => {
  await form.open(
    'survey',
    await admin.create('survey', {
      answers: [
        { question: 'First', points: 1 },
        { question: 'Second', points: 2 },
      ],
    }),
  );

  await test.step('enter two wrong values and hide them', async () => {
    await form.tab('Details').click();
    await page.getByRole('button', { name: 'Contact' }).click();
    await form.input('email').fill('nobody');
    await page.getByRole('button', { name: 'Contact' }).click();
    await form.tab('Content').click();
    await page.getByRole('button', { name: 'Second' }).click();
    await page.getByRole('button', { name: 'Marking' }).click();
    await form.input('answers.1.points').fill('11');
    await page.getByRole('button', { name: /^Marking/ }).click();
    await page.getByRole('button', { name: 'Second' }).click();
    await form.tab('Basics').click();
  });

  await test.step('the errors are counted, and the first one gets the focus', async () => {
    expect((await form.save()).status).toBe(400);
    await expect(form.tabs).toHaveText(['Basics', 'Looks', 'Details1 error', 'Content1 error']);
    await expect(form.input('email')).toBeFocused();
    await expect(form.input('email')).toHaveValue('nobody');
  });

  await test.step('fixing it keeps the focus there', async () => {
    await form.input('email').fill('somebody@example.com');
    await expect(form.tab('Details')).toHaveText('Details');
    await expect(form.input('email')).toBeFocused();
  });

  await test.step('the next save opens the collapsed item', async () => {
    expect((await form.save()).status).toBe(400);
    await expect(form.input('answers.1.points')).toBeFocused();
    await expect(page.locator('form').getByText('The value must be at most 10.')).toBeVisible();
  });
});

test('an error that Strapi finds in the browser opens its group too', async ({ form, admin }) => {
  await form.open('survey', await admin.create('survey', {}));
  await form.tab('Details').click();
  await form.input('short').fill('far too long');
  await form.tab('Basics').click();
  await form.saveButton.click();
  await expect(form.tab('Details')).toHaveText('Details1 error');
  await expect(form.input('short')).toBeFocused();
});

test('a click on a tab lands, although the field that it leaves gets a message', async ({
  form,
  admin,
}) => {
  await form.open('customer', await admin.create('customer', { name: unique('Customer') }));
  await form.input('email').fill('nobody');
  await form.tab('Billing').click({ position: { x: 4, y: 10 } });
  await expect(form.tab('Billing')).toHaveAttribute('aria-selected', 'true');
  await expect(form.tab('Contact')).toHaveText('Contact1 error');
});
