import { REF } from '../support/Client';
import { createSamples } from '../support/samples';
import { signIn } from '../support/server';

let admin;
beforeAll(async () => (admin = await signIn()));

const samples = (rows, by = admin) => createSamples(by, rows);

describe('highlights', () => {
  test('rules use other fields, relations, computed columns, $now and $user', async () => {
    const hot = await admin.published('tag', { name: 'hot' });
    const { entries } = await samples([
      { amount: 5, quota: 1, tags: [hot], parts: [{ quantity: 2, price: 50 }], due: '2001-01-01' },
      { amount: -1, due: '2999-01-01' },
    ]);
    const { rows } = await admin.ask('sample', 'rows', { ids: entries.map(({ id }) => id) });
    expect(entries.map(({ id }) => rows[id])).toMatchObject([
      { highlights: [0, 1, 2, 3], computed: { worth: '100', share: '5', weighted: null } },
      { highlights: [4, 5], computed: { worth: null } },
    ]);
  });

  test("a legend label filters Strapi's list and the totals, and leaves the other counts", async () => {
    const { query } = await samples([
      { amount: 5, quota: 1 },
      { amount: 2, quota: 9, parts: [{ quantity: 2, price: 50 }] },
      { amount: 1, quota: 9 },
    ]);
    const { results, pagination } = await admin.list('sample', query({ highlight: 'valuable' }));
    expect([results.map(({ amount }) => amount), pagination.total]).toEqual([[2], 1]);
    expect(await admin.totals('sample', query({ highlight: 'valuable' }))).toMatchObject({
      rows: 1,
      'amount sum': '2',
      legend: { Valuable: 1, 'Over quota': 1 },
    });
  });
});

describe('breakdowns', () => {
  const by = (key, query, more = {}) =>
    admin.ask('sample', 'breakdown', { by: key, total: 0, ...more }, query());

  test('put the largest first, and gather the long tail as Other', async () => {
    const { query } = await samples([
      ...Array.from({ length: 15 }, (_, index) => ({
        name: `n${index}`,
        amount: index,
        flag: index > 12,
      })),
      { amount: 50 },
    ]);
    const { groups, other } = await by('name', query);
    expect(groups.map(({ key }) => key)).toEqual([
      null,
      ...Array.from({ length: 11 }, (_, index) => `n${14 - index}`),
    ]);
    expect(other).toEqual({ rows: 4, value: '6' });
    expect((await by('flag', query, { total: 4 })).groups).toEqual([
      { key: null, rows: 1, value: '50' },
      { key: true, rows: 2, value: '13.5' },
      { key: false, rows: 13, value: '6' },
    ]);
  });

  test("sum every row of a period, in the editor's time zone and across a clock change", async () => {
    const moments = [
      '2023-12-31T22:59:59.999Z',
      '2023-12-31T23:00:00.000Z',
      '2024-03-30T23:00:00.000Z',
      '2024-03-31T21:59:59.000Z',
      '2024-03-31T22:00:00.000Z',
    ];
    const { query } = await samples(
      moments.map((moment, index) => ({ moment, day: moment.slice(0, 10), amount: 2 ** index })),
    );
    const figures = async (key, timeZone) =>
      (await by(key, query, { timeZone })).groups.map((group) => [group.key, group.value]);
    expect(await figures('moment:day', 'Europe/Paris')).toEqual([
      ['2023-12-31', '1'],
      ['2024-01-01', '2'],
      ['2024-03-31', '12'],
      ['2024-04-01', '16'],
    ]);
    expect(await figures('moment:year', 'Asia/Kolkata')).toEqual([['2024', '31']]);
    expect(await figures('day:month', 'Pacific/Kiritimati')).toEqual([
      ['2023-12', '3'],
      ['2024-03', '28'],
    ]);
    const [, , short] = (await by('moment:day', query, { timeZone: 'Europe/Paris' })).groups;
    expect(
      (
        await admin.list(
          'sample',
          query({}, { moment: { $gte: short.from } }, { moment: { $lt: short.until } }),
        )
      ).pagination.total,
    ).toBe(2);
  });

  test('name the linked entries', async () => {
    const owner = await admin.published('tag', { name: 'Named' });
    const { query } = await samples([
      { amount: 1, owner },
      { amount: 2, owner },
    ]);
    expect((await by('owner', query)).groups).toEqual([
      { key: String(owner[REF]), label: 'Named', rows: 2, value: '3' },
    ]);
  });
});
