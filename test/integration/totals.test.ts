import { isStrapi4, OWN, ref, uid, unique } from '../support/Client';
import { createSamples } from '../support/samples';
import { onSqlite, service, signIn, when } from '../support/server';

let admin;
beforeAll(async () => (admin = await signIn()));

const samples = (rows, by = admin) => createSamples(by, rows);

describe('figures', () => {
  test('every fn gives the same exact figure on every database', async () => {
    const owner = await admin.published('tag', { name: 'Owner', weight: 3 });
    const { query } = await samples([
      {
        name: 'x',
        amount: 1,
        quota: 3,
        big: '9007199254740993',
        price: 0.1,
        ratio: 0.1,
        flag: true,
        day: '2024-02-29',
        moment: '2024-01-01T10:00:00.000Z',
        owner,
        parts: [
          { quantity: 3, price: 0.1 },
          { quantity: 1, price: 19.99 },
        ],
      },
      {
        name: 'X',
        amount: 2,
        quota: 0,
        big: '9223372036854775807',
        price: 0.2,
        ratio: 0.2,
        flag: false,
        day: '1999-12-31',
        moment: '2024-06-01T10:00:00.123Z',
        owner,
      },
      {
        name: 'x',
        amount: 10,
        quota: 4,
        big: '9223372036854775807',
        price: 99999999.99,
        flag: true,
      },
      { name: '', amount: -4, big: '-5' },
      {},
    ]);
    expect(await admin.totals('sample', query())).toEqual({
      rows: 5,
      legend: { 'Over quota': 2, Valuable: 0, Hot: 0, '<b>Overdue</b> & {late}': 0, Mine: 2 },
      'amount sum': '9',
      'amount avg': '2.25',
      'amount min': '-4',
      'amount max': '10',
      'amount median': '1.5',
      'amount stddev': '5.79511288',
      'amount count': '4',
      'amount empty': '1',
      'big sum': '18455751272964292602',
      'big max': '9223372036854775807',
      'price sum': '100000000.29',
      Flagged: '100000000.09',
      'ratio sum': '0.3',
      'worth sum': '20.29',
      'share sum': '2.833333',
      'weighted sum': '9',
      'name distinct': '2',
      'name empty': '2',
      'owner distinct': '1',
      'flag checked': '2',
      'day min': '1999-12-31',
      'day max': '2024-02-29',
      'moment max': '2024-06-01T10:00:00.123Z',
    });
  });

  test('no values give no figure, not 0', async () => {
    const { query } = await samples([{}]);
    expect(await admin.totals('sample', query())).toMatchObject({
      'amount sum': null,
      'amount avg': null,
      'amount median': null,
      'amount stddev': null,
      'amount count': '0',
      'day min': null,
    });
  });

  test('chosen rows have figures of their own', async () => {
    const { entries } = await samples([{ amount: 1 }, { amount: 2 }, { amount: 4 }]);
    expect(await admin.totals('sample', {}, { ids: [entries[0].id, entries[2].id] })).toMatchObject(
      { rows: 2, 'amount sum': '5' },
    );
  });

  when(onSqlite)('text in a biginteger column is left out', async () => {
    const { entries, query } = await samples([{ big: '5' }, { big: '7' }]);
    await strapi.db.connection('samples').where({ id: entries[0].id }).update({ big: 'lots' });
    expect(await admin.totals('sample', query())).toMatchObject({ 'big sum': '7', 'big max': '7' });
    await strapi.db.connection('samples').where({ id: entries[0].id }).update({ big: 5 });
  });
});

describe('the rows that count', () => {
  test("a to-many filter counts each row once, be it the editor's or the role's", async () => {
    const name = unique('Shared');
    const tags = [await admin.create('tag', { name }), await admin.create('tag', { name })];
    const { query } = await samples([{ amount: 5, tags }, { amount: 5, tags }, { amount: 100 }]);
    expect(
      await admin.totals('sample', query({}, { tags: { name: { $eq: name } } })),
    ).toMatchObject({ rows: 2, 'amount sum': '10' });

    // "Same role as the creator" joins the creator's roles, of which this user has two.
    const user = await admin.userWith(
      [['sample', 'read create', ['amount', 'note'], ['admin::has-same-role-as-creator']]],
      { roles: [3] },
    );
    await samples([{ amount: 7 }], user);
    expect(await user.totals('sample')).toMatchObject({ rows: 1, 'amount sum': '7' });
  });

  test('an entry with two versions, or in two locales, counts once', async () => {
    const { entries, note, query } = await samples([{ amount: 5 }, { amount: 1 }]);
    await admin.publish('sample', entries[0]);
    await admin.translate('sample', entries[0], { note, amount: 70 }, 'fr');
    expect(await admin.totals('sample', query())).toMatchObject({ rows: 2, 'amount sum': '6' });
    expect(
      await admin.totals('sample', query({ plugins: { i18n: { locale: 'fr' } } })),
    ).toMatchObject({ rows: 1, 'amount sum': '70' });
    const published = isStrapi4
      ? { publishedAt: { $notNull: true } }
      : { __status: { $eq: 'published' } };
    const listed = await admin.all('sample', query({}, published));
    expect([(await admin.totals('sample', query({}, published))).rows, listed.length]).toEqual([
      1, 1,
    ]);
  });

  test('a list of published versions follows their links to published entries', async () => {
    const owner = await admin.published('tag', { weight: 3 });
    const { entries, query } = await samples([{ amount: 5, owner }]);
    await admin.publish('sample', entries[0]);
    const published = isStrapi4
      ? { publishedAt: { $notNull: true } }
      : { __status: { $eq: 'published' } };
    expect((await admin.totals('sample', query({}, published)))['weighted sum']).toBe('15');
  });

  test("the app's own beforeFindMany hook narrows the totals, as the search does", async () => {
    const name = unique('Hooked');
    await admin.create('sample', { name, amount: 1 });
    await service.create('sample', { name, amount: 10, note: 'archived' });
    expect(await admin.totals('sample', { _q: name })).toMatchObject({
      rows: 1,
      'amount sum': '1',
    });
  });

  test('a field right that depends on the row is honoured in figures, counts, cells and breakdowns', async () => {
    const user = await admin.userWith([
      ['sample', 'create', ['note', 'amount', 'quota', 'kind']],
      ['sample', 'read', ['note', 'quota', 'kind']],
    ]);
    const { data: role } = await admin.ok('POST', '/admin/roles', {
      name: unique('Own'),
      description: 'Own amounts',
    });
    const permission = {
      action: 'plugin::content-manager.explorer.read',
      subject: uid('sample'),
      conditions: OWN,
      properties: { fields: ['amount'], locales: ['en'] },
    };
    await admin.ok('PUT', `/admin/roles/${role.id}/permissions`, { permissions: [permission] });
    await admin.ok('PUT', `/admin/users/${user.user.id}`, {
      roles: [role.id, (await user.ok('GET', '/admin/users/me')).data.roles[0].id],
    });

    const { note, entries, query } = await samples([{ amount: 1000, quota: 1, kind: 'a' }]);
    await user.create('sample', { note, amount: 7, quota: 1, kind: 'a' });
    expect(await user.totals('sample', query())).toMatchObject({
      rows: 2,
      'amount sum': '7',
      'amount empty': '0',
      'share sum': '7',
      legend: { 'Over quota': 1 },
    });
    expect(
      (await user.ask('sample', 'rows', { ids: [entries[0].id] })).rows[entries[0].id],
    ).toEqual({ highlights: [], computed: { share: null }, links: {} });
    expect(
      (await user.ask('sample', 'breakdown', { by: 'kind', total: 0 }, query())).groups,
    ).toEqual([{ key: 'a', rows: 2, value: '7' }]);
    expect((await user.list('sample', query({ highlight: 'over-quota' }))).pagination.total).toBe(
      1,
    );
  });

  test('computed columns, counts and breakdowns obey the rights of the types that they touch', async () => {
    const fields = ['note', 'amount', 'owner', 'tags'];
    const blind = await admin.userWith([['sample', 'read', fields]]);
    const limited = await admin.userWith([
      ['sample', 'read', fields],
      ['tag', 'create read', ['name', 'weight'], OWN],
    ]);
    const [theirs, mine] = [
      await admin.create('tag', { name: 'hot', weight: 100 }),
      await limited.create('tag', { name: 'Mine', weight: 2 }),
    ];
    const { query } = await samples([
      { amount: 1, owner: theirs, tags: [theirs] },
      { amount: 3, owner: mine },
    ]);
    const seen = await blind.totals('sample', query());
    expect([seen['weighted sum'], seen['price sum'], seen.legend.Hot]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    await expect(blind.ask('sample', 'breakdown', { by: 'owner' }, query())).rejects.toMatchObject({
      status: 400,
    });
    expect(await limited.totals('sample', query())).toMatchObject({
      'weighted sum': '6',
      legend: { Hot: 0 },
    });
    expect(await limited.ask('sample', 'breakdown', { by: 'owner', total: 0 }, query())).toEqual({
      groups: [{ key: ref(mine), label: 'Mine', rows: 1, value: '3' }],
      other: { rows: 1, value: '1' },
    });
  });
});
