import { randomBytes } from 'node:crypto';

export const isStrapi4 = process.env.TEST_HOST?.startsWith('4');
export const PASSWORD = 'Annotations1';

export const uid = (name) => (/[.:]/.test(name) ? name : `api::${name}.${name}`);

/** What names an entry across its versions. */
export const REF = isStrapi4 ? 'id' : 'documentId';
export const ref = (entry) => String(entry[REF]);

export const unique = (name) =>
  `${name}x${randomBytes(6)
    .toString('hex')
    .replace(/\d/g, (digit) => 'ghijklmnop'[digit])}`;

export function queryString(value, prefix = '') {
  if (typeof value !== 'object')
    return value === undefined ? '' : `${prefix}=${encodeURIComponent(value)}`;
  return Object.entries(value)
    .map(([key, inner]) => queryString(inner, prefix ? `${prefix}[${key}]` : key))
    .filter(Boolean)
    .join('&');
}

/** An entry that stands in some data becomes a link to it. */
export const linked = (data) =>
  JSON.parse(JSON.stringify(data), (key, value) => (key && value?.createdAt ? value[REF] : value));

/** The admin API as one user, the same on both majors. */
export class Client {
  constructor(url, token) {
    Object.assign(this, { url, token });
  }

  static async login(url, email = 'admin@example.com') {
    const { data } = await new Client(url).ok('POST', '/admin/login', {
      email,
      password: PASSWORD,
    });
    return Object.assign(new Client(url, data.token), { user: data.user });
  }

  async send(method, path, body) {
    const headers = {
      'content-type': 'application/json',
      connection: 'close',
      ...(this.token && { authorization: `Bearer ${this.token}` }),
    };
    const response = await fetch(this.url + path, {
      method,
      headers,
      body: body && JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, body: /^[[{]/.test(text) ? JSON.parse(text) : text };
  }

  /** The answer's body; an error carries Strapi's status and details. */
  async ok(method, path, body) {
    const answer = await this.send(method, path, body);
    if (answer.status < 300) return answer.body;
    throw Object.assign(
      new Error(`${answer.status} ${answer.body.error?.message}`),
      answer.body.error,
      { status: answer.status },
    );
  }

  async entry(method, type, path, data, locale) {
    const query = locale ? `?locale=${locale}&plugins[i18n][locale]=${locale}` : '';
    const body = await this.ok(
      method,
      `/content-manager/collection-types/${uid(type)}${path}${query}`,
      data && { ...linked(data), locale },
    );
    return isStrapi4 || !('data' in body) ? body : body.data;
  }

  create = (type, data, locale) => this.entry('POST', type, '', data, locale);
  update = (type, entry, data, locale) => this.entry('PUT', type, `/${ref(entry)}`, data, locale);
  clone = (type, entry, data = {}) => this.entry('POST', type, `/clone/${ref(entry)}`, data);
  read = (type, entry, locale) => this.entry('GET', type, `/${ref(entry)}`, undefined, locale);
  remove = (type, entry) => this.entry('DELETE', type, `/${ref(entry)}`);

  async publish(type, entry, locale) {
    await this.entry('POST', type, `/${ref(entry)}/actions/publish`, {}, locale);
    return entry;
  }

  published = async (type, data, locale) =>
    this.publish(type, await this.create(type, data, locale), locale);

  bulk(type, action, entries) {
    const body = isStrapi4
      ? { ids: entries.map(({ id }) => id) }
      : { documentIds: entries.map(ref) };
    return this.ok(
      'POST',
      `/content-manager/collection-types/${uid(type)}/actions/${action}`,
      body,
    );
  }

  /** The entry in another locale. */
  translate(type, entry, data, locale) {
    if (!isStrapi4) return this.update(type, entry, data, locale);
    const query = `locale=${locale}&relatedEntityId=${entry.id}`;
    return this.ok('POST', `/content-manager/collection-types/${uid(type)}?${query}`, linked(data));
  }

  list = (type, query = {}) =>
    this.ok(
      'GET',
      `/content-manager/collection-types/${uid(type)}?${queryString({ page: 1, pageSize: 100, ...query })}`,
    );

  /** Every page of Strapi's own list. */
  async all(type, query = {}) {
    const rows = [];
    for (let page = 1, last = 1; page <= last; page += 1) {
      const { results, pagination } = await this.list(type, { sort: 'id:asc', ...query, page });
      rows.push(...results);
      last = pagination.pageCount;
    }
    return rows;
  }

  /** The labels of what a relation holds, by Strapi's own route. */
  async linksOf(type, entry, field, key = 'name') {
    const body = await this.ok(
      'GET',
      `/content-manager/relations/${uid(type)}/${ref(entry)}/${field}?pageSize=100`,
    );
    return (body.results ?? [body.data])
      .filter(Boolean)
      .map((link) => link[key])
      .reverse();
  }

  /** One of the plugin's routes. */
  ask = (type, route, body = {}, query = {}) =>
    this.ok('POST', `/annotations/types/${uid(type)}/${route}?${queryString(query)}`, body);

  async options(type, picker, parents = [], more = {}) {
    const values = parents.map((parent) =>
      [parent ?? []].flat().map((value) => (value.id ? ref(value) : value)),
    );
    return (await this.ask(type, 'options', { picker, parents: values, ...more })).entries.map(
      ({ label }) => label,
    );
  }

  async info(type) {
    const { data } = await this.ok('GET', '/content-manager/init');
    return data.contentTypes.find((each) => each.uid === uid(type)).pluginOptions?.annotationsInfo;
  }

  /** The footer's figures by "field fn" or label, and the legend's counts. */
  async totals(type, query = {}, body = {}) {
    this.infos ??= {};
    const { totals, highlights } = (this.infos[type] ??= await this.info(type)).models[uid(type)];
    const answer = await this.ask(type, 'totals', body, query);
    const named = Object.entries(answer.totals).map(([id, value]) => {
      const total = totals.find((each) => each.id === Number(id));
      return [total.label ?? `${total.field} ${total.fn}`, value];
    });
    const labelOf = (legend) => highlights.find((rule) => rule.legend === legend).label;
    const counts = Object.entries(answer.legend).map(([legend, count]) => [
      labelOf(legend).en ?? labelOf(legend),
      count,
    ]);
    return { rows: answer.rows, legend: Object.fromEntries(counts), ...Object.fromEntries(named) };
  }

  /** A new user with a role of their own. A grant is `[type, actions, fields, conditions]`. */
  async userWith(grants, { roles = [], mayExport, ...user } = {}) {
    const { data: role } = await this.ok('POST', '/admin/roles', {
      name: unique('Role'),
      description: 'For one test',
    });
    const permissions = grants.flatMap(([type, actions, fields, conditions = []]) =>
      actions.split(' ').map((action) => ({
        action: `plugin::content-manager.explorer.${action}`,
        subject: uid(type),
        conditions,
        properties: {
          ...(fields && !['delete', 'publish'].includes(action) && { fields }),
          ...(LOCALIZED.includes(type) && { locales: ['en', 'fr'] }),
        },
      })),
    );
    if (mayExport)
      permissions.push({
        action: 'plugin::annotations.export',
        subject: null,
        properties: {},
        conditions: [],
      });
    await this.ok('PUT', `/admin/roles/${role.id}/permissions`, { permissions });
    const email = `${unique('user')}@example.com`.toLowerCase();
    const { data } = await this.ok('POST', '/admin/users', {
      email,
      firstname: 'Test',
      lastname: 'User',
      roles: [role.id, ...roles],
    });
    await this.ok('PUT', `/admin/users/${data.id}`, { password: PASSWORD, isActive: true });
    const client = await Client.login(this.url, email);
    if (Object.keys(user).length) await client.ok('PUT', '/admin/users/me', user);
    return client;
  }
}

const LOCALIZED = ['zone', 'spot', 'visit', 'sample', 'song', 'style', 'timber', 'cabinet'];
export const OWN = ['admin::is-creator'];

/** Two lands with two towns each, and streets in the towns of the first. */
export async function makeWorld(admin) {
  const tag = unique('');
  const make = (type, name, data) => admin.create(type, { name: `${name} ${tag}`, ...data });
  const [north, south] = [await make('land', 'North'), await make('land', 'South')];
  const ice = await make('town', 'Ice', { land: north, kind: 'indoor', open: true });
  const snow = await make('town', 'Snow', { land: north, kind: 'outdoor', open: true });
  const sand = await make('town', 'Sand', { land: south, kind: 'outdoor', open: true });
  const dust = await make('town', 'Dust', { land: south, kind: 'outdoor', open: false });
  const [high, low, only] = [
    await make('street', 'High', { town: ice }),
    await make('street', 'Low', { town: ice }),
    await make('street', 'Only', { town: snow }),
  ];
  return { tag, north, south, ice, snow, sand, dust, high, low, only };
}
