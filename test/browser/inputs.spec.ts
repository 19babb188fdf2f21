import { isStrapi4, unique } from '../support/Client';
import { openItem } from './pages/hosts';
import { settled } from './pages/settled';
import { expect, signIn, test } from './pages/test';

const FIELDS =
  'title witness signed price turnover deposit margin weight fees.name fees.rate'.split(' ');

/** Collects the writes that the page sends. */
function watchWrites(page) {
  const writes = [];
  page.on('request', (request) => {
    if (/-types\/api/.test(request.url()) && request.method() !== 'GET') writes.push(request.url());
  });
  return writes;
}

/** Does what a browser's translation does, to the page and to all text that appears later. */
const translatePage = (page) =>
  page.evaluate(() => {
    const translate = () => {
      const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
      const texts = [];
      while (walker.nextNode()) texts.push(walker.currentNode);
      for (const text of texts) {
        if (!text.data.trim() || text.parentElement.closest('font, style, script, textarea'))
          continue;
        const font = document.createElement('font');
        font.appendChild(document.createElement('font')).textContent = text.data;
        text.replaceWith(font);
      }
    };
    new MutationObserver(translate).observe(document.body, { childList: true, subtree: true });
    translate();
  });

test(
  'numbers are read in French, and what cannot be read is not saved',
  { tag: '@latest' },
  async ({ form, admin, page }) => {
    const quote = await admin.create('quote', {
      title: unique('Devis'),
      witness: 'Anne',
      signed: false,
      price: 1234.5,
      deposit: 7,
      fees: [{ name: 'Port', rate: 0.125 }],
    });
    const user = await admin.userWith([['quote', 'read update publish', FIELDS]], {
      preferedLanguage: 'fr',
    });
    await signIn(page, user, { 'strapi-admin-language': 'fr' });
    await form.open('quote', quote);
    const writes = watchWrites(page);
    const price = form.input('price');
    const rate = form.input('fees.0.rate');
    const unreadable = page.locator('form').getByText('Saisissez un nombre, par exemple 1234,5.');

    await test.step('an amount is shown in French, and the wheel leaves it alone', async () => {
      await form.tab('Money').click();
      await expect(price).toHaveValue('1234,50');
      await price.click();
      await page.mouse.wheel(0, 120);
      await expect(price).toHaveValue('1234,50');
    });

    await test.step('unreadable text is told on leaving, and no key saves it', async () => {
      await price.fill('12-3');
      await settled(page);
      await expect(unreadable).toHaveCount(0);
      await page.keyboard.press('Tab');
      await expect(unreadable).toBeVisible();
      for (const key of ['Enter', 'Control+Enter', 'Control+Shift+Enter']) await price.press(key);
      await expect(unreadable).toBeVisible();
      await expect(price).toHaveValue('12-3');
      await expect(page.getByText(/^Price\s: Saisissez un nombre/).first()).toBeVisible();
      await price.fill('12,5');
      await expect(unreadable).toHaveCount(0);
    });

    await test.step('nor do the buttons, from a closed item behind a tab', async () => {
      await form.tab('Extras').click();
      await openItem(page, 'Port');
      await expect(rate).toHaveValue('12,5');
      await rate.fill('1,2,3');
      await page.getByRole('button', { name: 'Port', exact: true }).click();
      const publish = page.getByRole('button', { name: 'Publier', exact: true });
      if (isStrapi4) await expect(publish).toBeDisabled();
      for (const button of isStrapi4 ? [form.saveButton] : [form.saveButton, publish]) {
        await form.tab('Money').click();
        await expect(form.tab('Extras')).toContainText('1 erreur');
        await button.dispatchEvent('click');
        await expect(rate).toBeFocused();
        await expect(rate).toHaveValue('1,2,3');
        await expect(unreadable).toBeVisible();
      }
      await expect(page.getByText('must be a `number`')).toHaveCount(0);
      await settled(page);
      expect(writes).toEqual([]);
    });

    await test.step("a limit is in the field's format, and the toast names the field", async () => {
      await rate.fill('150');
      await expect(page.locator('form').getByText(/au plus 100\s%/)).toBeVisible();
      await page
        .getByRole('button', { name: /^(Close|Fermer)$/ })
        .evaluateAll((all) => all.forEach((each) => each.click()));
      expect((await form.save()).status).toBe(400);
      await expect(page.getByText(/^Fees 1 › Rate\s: .* au plus 100\s%\.$/)).toBeVisible();
      await page
        .getByRole('button', { name: /^(Close|Fermer)$/ })
        .evaluateAll((all) => all.forEach((each) => each.click()));
      await rate.fill('7,25 %');
    });

    await test.step('the values are saved exactly, and a hidden field goes back', async () => {
      await form.tab('Money').click();
      await form.input('turnover').fill('9 007 199 254 740 993 €');
      await form.input('margin').fill('12,55');
      await form.box('weight').click();
      await page.keyboard.type('1-2');
      await expect(page.getByRole('listbox')).toContainText('Saisissez un nombre');
      await form.box('weight').fill('2,75');
      await form.option('2,75').click();
      await form.input('deposit').fill('?');
      await form.toggle('signed');
      const sent = page.waitForRequest((request) => request.method() === 'PUT');
      const { entry } = await form.save();
      expect((await sent).postDataJSON().turnover).toBe('9007199254740993');
      expect(entry).toMatchObject({
        price: 12.5,
        margin: 0.1255,
        weight: 2.75,
        deposit: 7,
        fees: [{ rate: 0.0725 }],
      });
    });
  },
);

test(
  'required fields have an asterisk, and a translated form keeps working',
  { tag: '@latest' },
  async ({ form, admin, page }) => {
    await form.open(
      'quote',
      await admin.create('quote', { parts: [{ __component: 'fx.rebate' }] }),
    );
    const starred = () =>
      page
        .locator('form')
        .getByText('*', { exact: true })
        .evaluateAll((marks) =>
          marks.map((mark) => mark.closest('span').parentElement.textContent.match(/\w+/)[0]),
        );
    const expectStarred = (names) => expect.poll(starred).toEqual(names);

    await test.step("the asterisk follows the rule's condition, on every kind of input", async () => {
      await expectStarred(['title', 'witness']);
      await expect(form.input('title')).toHaveAttribute('aria-required', 'true');
      await form.toggle('signed');
      await expectStarred('title signer witness terms scan zone plain Fees Parts'.split(' '));
      await translatePage(page);
      await form.toggle('signed');
      await expectStarred(['title', 'witness']);
    });

    await test.step('a value list finds what people type, and says when it does not', async () => {
      await form.box('zone').click();
      await page.keyboard.type('são paulo');
      await form.expectOpenOptions(['America/Sao Paulo']);
      await page.keyboard.type('x');
      await expect(page.getByRole('listbox')).toHaveText('Nothing matches “são paulox”');
      await form.box('zone').fill('kolkata');
      await form.option('Asia/Kolkata').click();
    });

    await test.step('messages and tabs follow the values', async () => {
      await form.tab('Money').click();
      await form.input('turnover').fill('1.5');
      await page.keyboard.press('Tab');
      await expect(page.getByText('Enter a whole number.')).toBeVisible();
      await form.pick('grade', 'High');
      await form.input('turnover').fill('12,5');
      await expect(page.getByText('Enter a number, such as 1234.')).toBeVisible();
      await expect(page.getByText('The value must be at most Fair.')).toBeVisible();
      await expect(form.tab('Money')).toHaveText('Money2 errors');
      await form.pick('grade', 'Low');
      await form.input('turnover').fill('1,250');
      await expect(form.tab('Money')).toHaveText('Money');
    });

    await test.step('a draft is saved without the fields that publishing needs', async () => {
      expect((await form.save()).entry).toMatchObject({ zone: 'Asia/Kolkata', turnover: '1250' });
    });
  },
);

test('a translated list keeps its bar, legend, totals and breakdown up to date', async ({
  list,
  page,
}) => {
  await list.open('order');
  await page.getByRole('button', { name: 'Breakdown' }).click();
  const breakdown = page.getByRole('region', { name: 'Breakdown' });
  const parts = [
    page.getByRole('group', { name: 'Legend' }),
    list.footer,
    breakdown.getByRole('list'),
  ];
  const texts = async () => {
    await settled(page);
    return Promise.all(parts.map((part) => part.textContent()));
  };
  await expect(breakdown.getByRole('listitem').first()).toBeVisible();
  const whole = await texts();
  await translatePage(page);

  await test.step('a filter changes every figure', async () => {
    await list.tick('Country', 'Germany');
    for (const [index, part] of parts.entries()) {
      await expect(part).toContainText(/\d/);
      await expect(part).not.toHaveText(whole[index]);
    }
  });

  await test.step('clearing it brings them back', async () => {
    await page.getByRole('button', { name: 'Clear filters' }).click();
    await expect.poll(texts).toEqual(whole);
  });

  await test.step('the breakdown changes its figure', async () => {
    await breakdown.getByRole('combobox', { name: 'Figure' }).click();
    await page.getByRole('option', { name: 'Number of rows' }).click();
    await expect(breakdown.getByRole('combobox', { name: 'Figure' })).toHaveText('Number of rows');
    await expect(parts[2]).not.toHaveText(whole[2]);
  });
});

test("a list's cells name linked entries by their label", async ({ list, admin, page }) => {
  const [coded, uncoded] = [
    await admin.create('broker', { name: 'Main', code: 'B-7' }),
    await admin.create('broker', { name: 'Other' }),
  ];
  const name = unique('Deal');
  await admin.create('deal', { name, lead: coded, team: [coded, uncoded] });
  await admin.create('deal', { name, lead: uncoded });
  await list.open('deal', { _q: name });

  await test.step('to-one', async () => {
    await expect(list.rows).toContainText(['B-7', 'Untitled']);
  });

  await test.step("to-many, in a menu like Strapi's", async () => {
    await list.rows.getByRole('button', { name: /^2 ?items$/ }).click();
    await expect(page.getByRole('menuitem')).toHaveText(['B-7', 'Untitled']);
  });
});
