import { expect } from '@playwright/test';
import { queryString, ref, uid } from '../../support/Client';
import { host } from './hosts';

const named = (label) =>
  new RegExp(`^${label}( \\([\\d,]+\\))?\\s*\\*?\\s*(\\(?This value is .*)?$`);

const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Matches an option's whole text, in which an entry's status may follow its name. */
const optionText = (name) => new RegExp(`^${escaped(name)}(Draft|Published|Modified)?$`);

class Page {
  constructor(page, scope = page) {
    Object.assign(this, { page, scope });
  }

  within = (scope) => new this.constructor(this.page, scope);
  box = (label) => this.scope.getByRole('combobox', { name: named(label) });
  option = (name) => this.page.getByRole('option').filter({ hasText: name });

  async pick(label, name) {
    await this.box(label).click();
    await this.option(name).click();
    await expect(this.page.getByRole('listbox')).toBeHidden();
  }

  /** Checks all that the open picker offers. */
  expectOpenOptions = (names) =>
    expect(
      this.page.getByRole('option').filter({ hasNotText: /Create a new|^Nothing / }),
    ).toHaveText(names.map(optionText));

  /** Opens a picker, checks what it offers, and closes it. */
  async expectOptions(label, names) {
    await this.box(label).click();
    await this.expectOpenOptions(names);
    await this.page.keyboard.press('Escape');
  }
}

export class FormPage extends Page {
  async open(type, entry, query = {}) {
    const path = typeof entry === 'string' ? entry : entry ? ref(entry) : 'create';
    await this.page.goto(
      `/admin/content-manager/collection-types/${uid(type)}/${path}?${queryString(query)}`,
    );
    await expect(this.saveButton).toBeVisible();
  }

  get saveButton() {
    return this.scope.getByRole('button', { name: /^(Save|Enregistrer|Valider)$/ });
  }

  /** The rows of a picker, in the plugin's own field or in Strapi 5's. */
  rows(label) {
    const root = this.scope
      .locator('[data-annotations-swapped]')
      .filter({ has: this.page.locator('label').filter({ hasText: named(label) }) });
    return this.scope
      .locator(`ol[aria-label="${label}"]`)
      .or(root.locator('xpath=../..'))
      .locator('li')
      .filter({ visible: true });
  }

  /** What a picker holds: the link or button that opens each entry. */
  links = (label) =>
    this.rows(label)
      .locator('a, button')
      .filter({ hasText: /./, hasNotText: /^(Remove|Retirer|Supprimer)/ });

  remove = (label, name) =>
    this.rows(label)
      .filter({ hasText: name })
      .getByRole('button', { name: /^Remove/ })
      .click();

  /** Moves a link with the keyboard. */
  async move(label, name, key) {
    await this.rows(label).filter({ hasText: name }).getByRole('button', { name: 'Drag' }).focus();
    for (const each of ['Space', key, 'Space']) await this.page.keyboard.press(each);
  }

  /** Drags a link with the mouse, to just past the middle of another. */
  async drag(label, name, onto) {
    const row = (text) => this.rows(label).filter({ hasText: text });
    await row(onto).scrollIntoViewIfNeeded();
    const [from, to] = [await row(name).boundingBox(), await row(onto).boundingBox()];
    const { mouse } = this.page;
    await mouse.move(from.x + 24, from.y + 24);
    await mouse.down();
    await mouse.move(to.x + 24, to.y + (to.y < from.y ? 8 : 42), { steps: 12 });
    await mouse.up();
  }

  /** Chooses a picker's Create, and gives the new entry's form: in the modal, or in a new tab. */
  async create(label, text) {
    await this.box(label).click();
    await this.page.keyboard.type(text);
    const option = this.option('Create a new');
    const inTab = (await option.textContent()).includes('in a new tab');
    const opened = inTab && this.page.context().waitForEvent('page');
    await option.click();
    const form = opened
      ? new FormPage(await opened)
      : this.within(this.page.getByRole('dialog').first());
    const close = () =>
      opened ? form.page.close() : form.scope.getByRole('button', { name: 'Close modal' }).click();
    return Object.assign(form, { close });
  }

  input = (name) => this.scope.locator(`[name="${name}"]`);
  tab = (name) => this.scope.getByRole('tab', { name });

  /** Strapi 4 draws a boolean as two labels, and Strapi 5 as a checkbox; both have the input. */
  toggle = (name) => this.input(name).evaluate((input) => input.click());

  get tabs() {
    return this.page.getByRole('tablist', { name: 'Groups of fields' }).getByRole('tab');
  }

  /** Strapi's own picker lists every entry, so the wanted one is searched for. */
  async pickStock(label, entry) {
    await this.box(label).click();
    await this.page.keyboard.type(entry.name);
    await this.option(entry.name).click();
  }

  /** Saves, and gives the server's answer. `afterClick` runs while that is awaited. */
  async save(afterClick) {
    const answered = this.page.waitForResponse(
      (response) =>
        /-types\/api/.test(response.url()) && ['POST', 'PUT'].includes(response.request().method()),
    );
    await this.saveButton.click();
    await afterClick?.();
    const response = await answered;
    const body = await response.json();
    return { status: response.status(), entry: body.data ?? body };
  }
}

export class ListPage extends Page {
  async open(type, query = {}) {
    await this.page.goto(
      `/admin/content-manager/collection-types/${uid(type)}?${queryString({ page: 1, pageSize: 10, sort: 'id:ASC', ...query })}`,
    );
    await expect(this.rows.first().getByRole('checkbox')).toBeVisible();
  }

  get rows() {
    return this.page.locator('tbody tr');
  }

  get footer() {
    return this.page.locator('tfoot');
  }

  get bar() {
    return this.page.getByRole('group', { name: /^(Filter bar|Barre de filtres)$/ });
  }

  /** The open menu of a filter, or of the columns. */
  get menu() {
    return this.page.getByRole('dialog');
  }

  /** A filter's button, whose text is its label and its choice. */
  filter = (label) => this.bar.getByRole('button', { name: new RegExp(`^${escaped(label)}(:|$)`) });
  removeFilter = (label) =>
    this.page.getByRole('button', { name: `Remove the filter on ${label}`, exact: true }).click();
  clearFilters = () => this.page.getByRole('button', { name: 'Clear filters' }).click();

  async closeMenu() {
    await this.page.keyboard.press('Escape');
    await expect(this.menu).toBeHidden();
  }

  /** Ticks or unticks some values of a filter, after searching for each. */
  async tick(label, ...names) {
    await this.filter(label).click();
    for (const name of names) {
      await this.menu.getByRole('searchbox').fill(name === 'None' ? '' : name);
      await this.menu.getByRole('checkbox', { name, exact: true }).click();
    }
    await this.closeMenu();
  }

  /** Fills some boxes of a range, by their labels, and applies it. */
  async range(label, typed) {
    await this.filter(label).click();
    for (const [name, text] of Object.entries(typed))
      await this.menu.getByLabel(name, { exact: true }).fill(text);
    await this.page.keyboard.press('Enter');
  }

  /** Opens a filter, checks what it offers beside None, and closes it. */
  async expectValues(label, names) {
    await this.filter(label).click();
    await expect(this.menu.locator('label')).toHaveText([...names, /^(None|Aucun)$/]);
    await this.closeMenu();
  }

  sortBy = (header) => this.page.locator('thead th').getByText(header, { exact: true }).click();

  legend = (name) =>
    this.page.getByRole('group', { name: 'Legend' }).getByRole('button', { name, exact: true });
  search = (text) => host.search(this.page, text);

  /** The footer's figures under a column, each as "Total 5". The cell is found by where it is on the screen. */
  figuresUnder = (header) =>
    this.page.evaluate((wanted) => {
      const cell = [...document.querySelectorAll('thead th')].find(
        (th) => th.innerText.trim().split('\n')[0].toLowerCase() === wanted.toLowerCase(),
      );
      const left = cell?.getBoundingClientRect().left;
      const below = [...document.querySelectorAll('tfoot td:not([colspan])')].find(
        (td) => Math.abs(td.getBoundingClientRect().left - left) < 1,
      );
      return [...(below?.children ?? [])].map((figure) => figure.textContent);
    }, header);

  /** Checks that one of the figures under a column is exactly this text. */
  expectTotal = (header, figure) =>
    expect.poll(() => this.figuresUnder(header)).toContainEqual(figure);

  /** A figure whose column is not shown, by its whole text. */
  looseFigure = (text) => this.footer.locator('td[colspan]').getByText(text, { exact: true });
}
