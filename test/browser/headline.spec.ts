import { expect, test } from './pages/test';

// scripts/installs.mjs also runs this in fresh apps, which have only the demo's types.
test(
  "the four headline features work on the demo's orders",
  { tag: '@latest' },
  async ({ list, form, page }) => {
    await list.open('order', { pageSize: 100 });
    const freight = () => list.figuresUnder('Freight');
    const aTotal = [expect.stringMatching(/^Total \$[\d,]+\.\d\d$/)];

    await test.step('totals', async () => {
      await expect.poll(freight).toEqual(aTotal);
    });

    await test.step('highlights', async () => {
      await expect(
        list.rows.filter({ has: page.getByText('Late', { exact: true }) }).first(),
      ).toHaveAttribute('data-annotations-tone', 'danger');
    });

    await test.step('cascading filters', async () => {
      const [overall] = await freight();
      await expect(list.filter('Region')).toBeDisabled();
      await list.tick('Country', 'Germany');
      await expect(list.filter('Region')).toBeEnabled();
      await expect
        .poll(async () => (await freight()).filter((figure) => figure !== overall))
        .toEqual(aTotal);
    });

    await test.step('a grouped form with cascading pickers', async () => {
      await list.rows
        .first()
        .getByText(/^#\d+$/)
        .click();
      await expect(page.getByRole('heading', { name: 'Shipping' })).toBeVisible();
      await expect(form.links('City')).toHaveCount(1);
      await form.remove('Region', /./);
      await expect(form.box('City')).toHaveAttribute('placeholder', 'Choose Region first');
      await expect(form.links('City')).toHaveCount(0);
    });
  },
);
