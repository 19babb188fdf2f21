import { isStrapi4, ref, unique } from '../support/Client';
import { host, openItem } from './pages/hosts';
import { settled } from './pages/settled';
import { expect, test } from './pages/test';

const english = { plugins: { i18n: { locale: 'en' } } };
const shown = (scope, name) => scope.getByRole('group', { name, exact: true });
const toggle = (page, name) => page.getByRole('button', { name, exact: true });
const addItem = (page) => page.getByRole('button', { name: /Add an entry|No entry yet/ });

const inParis = (days) => {
  const today = new Intl.DateTimeFormat('sv', { timeZone: 'Europe/Paris' }).format(new Date());
  return new Date(Date.parse(today) + days * 86_400_000).toISOString().slice(0, 10);
};

const cabin = (admin, name, rate, facts) =>
  admin.published('cabin', { name: unique(name), rate, facts });

test(
  "an order gets its customer's address, its prices, and a total that follows typing",
  { tag: '@latest' },
  async ({ form, admin, page }) => {
    const country = await admin.create('country', { name: unique('Land') });
    const place = async (name) => {
      const region = await admin.create('region', { name: `${name} region`, country });
      return { country, region, city: await admin.create('city', { name, region }) };
    };
    const customer = async (city, address) =>
      admin.create('customer', { name: unique('Shop'), address, ...(await place(city)) });
    const [north, south] = [await customer('North', '1 High St'), await customer('South', null)];
    const category = await admin.create('category', { name: unique('Teas') });
    const product = (unitPrice) =>
      admin.published('product', { name: unique('Tea'), unitPrice, category });
    const [green, black] = [await product(14), await product(9.8)];
    const [lineAmount, total] = [shown(page, 'Amount').first(), shown(page, 'Amount').last()];
    await form.open('order');

    await test.step('a customer fills a parent and its children together', async () => {
      await form.pickStock('Customer', north);
      await expect(form.input('address')).toHaveValue('1 High St');
      await expect(form.links('City')).toHaveText(['North']);
      await form.pickStock('Customer', south);
      await expect(form.input('address')).toHaveValue('');
      await settled(page);
      await expect(form.links('Region')).toHaveText(['South region']);
      await expect(form.links('City')).toHaveText(['South']);
    });

    await test.step('a product fills its price, and the title and amounts follow typing', async () => {
      await addItem(page).click();
      await form.pickStock('Product', green);
      await expect(form.input('lines.0.unitPrice')).toHaveValue(/^14(\.00)?$/);
      await form.input('lines.0.quantity').press('End');
      await page.keyboard.type('2');
      await expect(toggle(page, `${green.name} × 12 · $168.00`)).toBeVisible();
      await expect(lineAmount).toHaveText('$168.00');
      await expect(shown(page, 'Units')).toHaveText('12');
    });

    await test.step('the next line does not offer that product again', async () => {
      await addItem(page).click();
      await expect(form.input('lines.0.quantity')).toBeHidden();
      await form.box('Product').click();
      await page.keyboard.type(green.name);
      await expect(page.getByText(`“${green.name}” is already linked`)).toBeVisible();
      await page.keyboard.press('Escape');
      await form.pickStock('Product', black);
      await expect(form.input('lines.1.unitPrice')).toHaveValue(/^9\.80?$/);
    });

    await test.step('a price that is typed over stays, and is saved', async () => {
      await form.input('lines.1.unitPrice').fill('10');
      await form.input('lines.1.quantity').fill('3');
      await expect(total).toHaveText('$198.00');
      await form.input('ref').fill(unique('order'));
      expect((await form.save()).entry).toMatchObject({
        units: 15,
        orderDate: inParis(0),
        requiredDate: inParis(14),
        lines: [{ unitPrice: 14 }, { unitPrice: 10, description: black.name }],
      });
      await expect(toggle(page, `${black.name} × 3 · $30.00`)).toBeVisible();
      await settled(page);
      await expect(form.saveButton).toBeDisabled();
    });

    await test.step('a removed line leaves the total, and the other keeps its title', async () => {
      await toggle(page, 'Delete').first().click();
      await expect(total).toHaveText('$30.00');
      await expect(toggle(page, `${black.name} × 3 · $30.00`)).toBeVisible();
    });
  },
);

test('a saved entry opens unchanged, with its formulas, titles and linked values', async ({
  form,
  admin,
  page,
}) => {
  const [hut, lodge] = [
    await cabin(admin, 'Hut', 50),
    await cabin(admin, 'Lodge', 80, { beds: 4 }),
  ];
  const guest = { name: 'Ann', meal: 'veg' };
  const booking = await admin.create('booking', {
    ...{ cabin: hut, rate: 45, nights: 2, starts: null, spares: [hut] },
    trips: [{ cabin: hut, seats: 1, guests: [guest] }],
    notes: [
      { __component: 'fx.memo', text: 'Late' },
      { __component: 'fx.guest', name: 'Bob' },
    ],
  });
  await form.open('booking', booking, english);

  await test.step('opening', async () => {
    await expect(shown(page, 'Price')).toHaveText('€106.67');
    await expect(shown(page, 'Spare rates')).toHaveText('50');
    await expect(shown(page, 'Long stay')).toHaveText('No');
    await expect(toggle(page, 'Memo - Late')).toBeVisible();
    await expect(toggle(page, 'Guest - Bob')).toBeVisible();
    await openItem(page, `${hut.name}: 16.67`);
    await expect(toggle(page, 'Ann (Vegetarian)')).toBeVisible();
    await settled(page);
    await expect(form.input('rate')).toHaveValue('45');
    await expect(form.saveButton).toBeDisabled();
  });

  await test.step('a formula in an item feeds the title and the formula of the entry', async () => {
    await form.input('trips.0.seats').fill('3');
    await expect(toggle(page, `${hut.name}: 50`)).toBeVisible();
    await expect(shown(page, 'Price')).toHaveText('€140.00');
  });

  await test.step('a new item has its default, and may not repeat a sibling', async () => {
    await addItem(page).first().click();
    await expect(form.input('trips.0.guests.1.host')).toHaveValue('admin@example.com');
    await form.input('trips.0.guests.1.name').fill('Ann');
    await page.keyboard.press('Tab');
    const message = page.getByText('Item 1 of this list already has this value.');
    await expect(message).toBeVisible();
    await form.input('trips.0.guests.1.name').fill('Anna');
    await expect(message).toBeHidden();
  });

  await test.step('a newly picked link counts', async () => {
    await form.pickStock('Spares', lodge);
    await expect(shown(page, 'Spare rates')).toHaveText('130');
  });

  await test.step('a save waits for what a pick fills in', async () => {
    let resolve;
    const promise = new Promise((done) => (resolve = done));
    await page.route('**/filled', async (route) => route.continue(await promise));
    await form.pickStock('Cabin', lodge);
    const { entry } = await form.save(() => resolve());
    expect(entry).toMatchObject({ rate: 80, facts: { beds: 4 }, price: 210, starts: null });
  });

  await test.step('a clone and a new locale keep the values', async () => {
    await form.open('booking', host.clonePath(ref(booking)), english);
    await expect(shown(page, 'Price')).toHaveText('€210.00');
    await settled(page);
    await expect(page.getByRole('combobox', { name: 'starts' })).toHaveValue('');

    await admin.update('booking', booking, { clerk: 'Cy' });
    await form.open('booking', booking, english);
    await page.getByRole('combobox', { name: /^(Locales|Select a locale)$/ }).click();
    await form.option('French').click();
    await expect(page).toHaveURL(/locale(\]|%5D)=fr/);
    await settled(page);
    await expect(form.input('clerk')).toHaveValue('Cy');
  });
});

test('a new entry has its defaults, is told of a taken value, and takes several values', async ({
  form,
  list,
  admin,
  page,
}) => {
  const hut = await cabin(admin, 'Hut', 50);
  const code = unique('code');
  await admin.create('booking', { code, cabin: hut, nights: 1 });
  await form.open('booking', undefined, english);

  await test.step('the defaults do not count as changes', async () => {
    await expect(form.input('clerk')).toHaveValue('admin@example.com');
    await settled(page);
    if (!isStrapi4) await expect(form.saveButton).toBeDisabled();
  });

  await test.step('a unique pair is checked as the editor leaves the field', async () => {
    await form.pickStock('Cabin', hut);
    await form.input('code').fill(code);
    await page.keyboard.press('Tab');
    const message = page.getByText(`“${code}” already has this value and the same Cabin.`);
    await expect(message).toBeVisible();
    await form.input('code').fill(`${code}2`);
    await expect(message).toBeHidden();
  });

  await test.step('several values are searched for, removed and stored', async () => {
    for (const [typed, name] of [
      ['crep', 'Crêpes'],
      ['boa', 'Boat'],
      ['sau', 'Sauna'],
    ]) {
      await form.box('Extras').click();
      await page.keyboard.type(typed);
      await form.option(name).click();
    }
    await toggle(page, 'Remove Boat').press('Enter');
    await expect(form.box('Extras')).toBeFocused();
    await form.input('nights').fill('7');
    await expect(shown(page, 'Long stay')).toHaveText('Yes');
    expect((await form.save()).entry).toMatchObject({
      extras: ['Crêpes', 'sauna'],
      price: 350,
      starts: inParis(14),
    });
  });

  await test.step('the list shows them as tags', async () => {
    await list.open('booking', { ...english, _q: `${code}2` });
    await expect(list.rows.getByText(/^(Crêpes|Sauna)$/)).toHaveText(['Crêpes', 'Sauna']);
  });
});

test('a linked entry counts once, in the form as in the list, although it has two versions', async ({
  form,
  admin,
  page,
}) => {
  const cabins = [await cabin(admin, 'Hut', 50), await cabin(admin, 'Lodge', 80)];
  await admin.update('cabin', cabins[0], { rate: 51 });
  const resort = await admin.create('resort', { cabins });
  const { rows } = await admin.ask('resort', 'rows', { ids: [resort.id] });
  expect(rows[resort.id].computed).toEqual({ rates: '131' });
  await form.open('resort', resort);
  await expect(shown(page, 'Rates')).toHaveText('131');
});
