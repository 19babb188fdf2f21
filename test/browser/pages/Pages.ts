import { expect } from '@playwright/test';
import { queryString, ref, uid } from '../../support/Client';
import { host } from './hosts';

const named = (label) => new RegExp(`^${label}( \\(\\d+\\))?\\s*\\*?\\s*(\\(?This value is .*)?$`);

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
      this.page.getByRole('option').filter({ hasNotText: /Create a new|Nothing matches/ }),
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

  /** What one of the plugin's pickers holds. */
  links = (label) => this.scope.getByRole('list', { name: label, exact: true }).getByRole('link');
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

  /** Saves, and gives the server's answer. */
  async save() {
    const answered = this.page.waitForResponse(
      (response) =>
        /-types\/api/.test(response.url()) && ['POST', 'PUT'].includes(response.request().method()),
    );
    await this.saveButton.click();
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
