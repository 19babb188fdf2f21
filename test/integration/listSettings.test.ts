import { isStrapi4, uid, unique } from '../support/Client';
import { createSamples } from '../support/samples';
import { onSqlite, queriesDuring, signIn, when } from '../support/server';

let admin;
beforeAll(async () => (admin = await signIn()));

const samples = (rows, by = admin) => createSamples(by, rows);

describe('limits', () => {
  // On SQLite the query is run in a thread, where it is not seen.
  when(!onSqlite)('all figures and counts come from one query', async () => {
    const { query } = await samples([{ amount: 1 }, { amount: 2 }]);
    await admin.totals('sample', query());
    expect(
      (await queriesDuring(() => admin.totals('sample', query()))).filter((sql) =>
        / a\d+\b/.test(sql),
      ),
    ).toHaveLength(1);
  });

  test('a request past the limits gets a 400', async () => {
    const nested = Array.from({ length: 17 }).reduce((inner) => ({ $not: inner }), { amount: 1 });
    await expect(admin.ask('sample', 'totals', {}, { filters: nested })).rejects.toMatchObject({
      status: 400,
      message: expect.stringContaining('nested more than 16'),
    });
    await expect(admin.ask('sample', 'rows', { ids: Array(1001).fill(1) })).rejects.toMatchObject({
      status: 400,
    });
  });

  test('L9: an unknown time zone falls back, and a bad date is a 400 as in the list', async () => {
    const { query } = await samples([{ moment: '2024-12-31T23:30:00Z' }]);
    const zone = { timeZone: 'Mars/Olympus' };
    expect(
      (await admin.ask('sample', 'breakdown', { by: 'moment:year', ...zone }, query())).groups,
    ).toMatchObject([{ key: '2024' }]);
    expect(
      (await admin.list('sample', query({ bar: { moment: '2024-12-31' }, ...zone }))).results,
    ).toHaveLength(1);
    for (const bad of [
      query({}, { day: { $gt: 'soon' } }),
      query({}, { moment: 'x' }),
      query({}, { clock: '25' }),
      query({ bar: { day: '2024-02-30..' } }),
    ])
      for (const request of [() => admin.list('sample', bad), () => admin.totals('sample', bad)])
        await expect(request()).rejects.toMatchObject({ status: 400 });
  });

  when(!onSqlite)('a query past the time limit is cancelled', async () => {
    const config = strapi.config.get(isStrapi4 ? 'plugin.annotations' : 'plugin::annotations');
    const postgres = strapi.db.dialect.client === 'postgres';
    await admin.totals('sample');
    // The lock holds the query up for as long as the test likes.
    const blocker = await strapi.db.connection.transaction();
    await blocker.raw(
      postgres ? 'lock table samples in access exclusive mode' : 'lock tables samples write',
    );
    config.timeLimit = 200;
    try {
      await expect(admin.ask('sample', 'totals', { ids: [1] })).rejects.toMatchObject({
        status: 503,
        name: 'TimeLimitError',
      });
    } finally {
      config.timeLimit = 10_000;
      if (!postgres) await blocker.raw('unlock tables');
      await blocker.rollback();
    }
  });
});

test('"columns" are the default until an editor chooses others', async () => {
  const path = `/content-manager/content-types/${uid('supplier')}/configuration`;
  const read = async () => (await admin.ok('GET', path)).data.contentType;
  const { layouts } = await read();
  expect(layouts.list).toEqual(['name', 'contact', 'country', 'rating', 'website', 'products']);
  await admin.ok('PUT', path, { layouts: { ...layouts, list: ['id', 'name'] } });
  expect((await read()).layouts.list).toEqual(['id', 'name']);
  await admin.ok('PUT', path, { layouts });
  expect((await read()).layouts.list).toEqual(layouts.list);
});

test('config/plugins annotates a type that the app does not own', async () => {
  const user = 'plugin::users-permissions.user';
  const name = unique('member');
  await strapi.db.query(user).create({
    data: {
      username: name,
      email: `${name}@example.com`,
      confirmed: true,
      blocked: true,
      ...(!isStrapi4 && { documentId: name, publishedAt: new Date() }),
    },
  });
  expect(await admin.totals(user, { _q: name })).toEqual({
    rows: 1,
    'confirmed checked': '1',
    legend: { Blocked: 1 },
  });
  expect(strapi.contentTypes[user].pluginOptions?.annotations).toBeUndefined();
});
