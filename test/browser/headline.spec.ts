import { expect, test } from './pages/test';

// scripts/installs.mjs also runs this in fresh apps, which have only the demo's types.
test("the four headline features work on the demo's orders", async ({ list, form, page }) => {
  await list.open('order', { pageSize: 100 });
  await expect.poll(() => list.under('Freight')).toMatch(/^Total \$[\d,]+\.\d\d$/);
  const overall = await list.under('Freight');
  await expect(list.rows.filter({ hasText: 'Late' }).first()).toHaveAttribute(
    'data-annotations-tone',
    'danger',
  );
  await expect(list.box('Region')).toBeDisabled();
  await list.pick('Country', 'Germany');
  await expect(list.box('Region')).toBeEnabled();
  await expect
    .poll(() => list.under('Freight'))
    .toMatch(new RegExp(`^(?!.*${overall.slice(7)})Total \\$`));

  await list.rows
    .first()
    .getByText(/^#\d+$/)
    .click();
  await expect(page.getByRole('heading', { name: 'Shipping' })).toBeVisible();
  await expect(form.links('City')).toHaveCount(1);
  await page
    .getByRole('list', { name: 'Region' })
    .getByRole('button', { name: /^Remove/ })
    .click();
  await expect(form.links('City')).toHaveCount(0);
  await expect(form.box('City')).toHaveAttribute('placeholder', 'Choose Region first');
});
