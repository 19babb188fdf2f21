import { readFrames } from '../../admin/features/export/readFrames';
import { isStrapi4, OWN, ref, uid, unique } from '../support/Client';
import { exported, readCsv, requestExport } from '../support/files';
import { makeMusic } from '../support/music';
import { createSamples } from '../support/samples';
import { onSqlite, signIn, when } from '../support/server';

let admin, music;
beforeAll(async () => {
  admin = await signIn();
  music = await makeMusic(admin);
});

const csv = (type, body, query, user = admin) =>
  exported(user, type, { format: 'csv', ...body }, query);
const xlsx = (type, body, query) => exported(admin, type, { format: 'xlsx', ...body }, query);
const valuesOf = (sheet) =>
  sheet
    .getSheetValues()
    .slice(1)
    .map((row) => Array.from(row).slice(1));
const tracks = async (body, more) =>
  (await csv('song', body, music.query(more))).map((row) => row.map(music.short));

test('has the rows that the list matches, in its order, by their labels', async () => {
  expect(
    await tracks(
      {},
      { sort: 'minutes:DESC', bar: { playlists: `${ref(music.quiet)},~none` }, pageSize: 1 },
    ),
  ).toEqual([
    ['name', 'Artist', 'Artist › Country', 'playlists', 'Long', 'Price'],
    ['Amsterdam', 'Brel', 'Belgium', 'Quiet', 'Yes', '8'],
    ['Money', 'Abba', 'Sweden', 'Party; Quiet', 'No', '1'],
    ['Bumblebee', 'Abba', 'Sweden', '', 'No', '4'],
    ['Demo', '', '', '', 'No', '16'],
  ]);
});

test("follows each of Strapi's own orders, and takes the ticked rows", async () => {
  for (const sort of [
    'name:DESC',
    'seconds:ASC',
    'seconds:DESC',
    `${isStrapi4 ? 'album[title]' : 'album.title'}:DESC,price:ASC`,
  ]) {
    const { results } = await admin.list('song', music.query({ sort }));
    expect((await tracks({ columns: ['name'] }, { sort })).flat().slice(1)).toEqual(
      results.map(({ name }) => music.short(name)),
    );
  }
  const ids = [music.tracks.Money.id, music.tracks.Demo.id];
  expect((await tracks({ columns: ['name'], ids }, { sort: 'price:DESC' })).flat()).toEqual([
    'name',
    'Demo',
    'Money',
  ]);
});

describe('values', () => {
  const TEXTS = ['=1+1', ' @SUM(A1)', '-2', 'a;=b', 'Zoë "Z", <b>&\n_x0041_\u0001'];
  const columns = [
    'name',
    'big',
    'price',
    'day',
    'moment',
    'clock',
    'flag',
    'amount',
    '$labels',
    '$status',
  ];
  let query;
  beforeAll(async () => {
    const full = {
      big: '9007199254740993',
      price: -1234.5,
      day: '2024-02-29',
      moment: '2024-06-01T22:30:00Z',
      clock: '09:30:00',
      flag: true,
      amount: 5,
      quota: 1,
    };
    const made = await createSamples(
      admin,
      TEXTS.map((name, index) => ({
        name,
        ...(index ? { quota: 1, amount: index === 1 ? -1 : null } : full),
      })),
    );
    await admin.publish('sample', made.entries[0]);
    query = made.query({ sort: 'id:ASC' });
  });

  test("CSV is written for the admin's language, and no text becomes a formula", async () => {
    const body = { columns, language: 'fr', timeZone: 'Europe/Paris' };
    const rows = await csv('sample', body, query);
    expect(rows[1]).toEqual([
      "'=1+1",
      '9007199254740993',
      '-1234,5',
      '2024-02-29',
      '2024-06-02 00:30:00',
      '09:30:00',
      'Oui',
      '5',
      'Over quota',
      'Publié',
    ]);
    expect(rows.slice(2).map(([name]) => name)).toEqual(["' @SUM(A1)", "'-2", 'a;=b', TEXTS[4]]);
    const bytes = Buffer.from(
      await (await requestExport(admin, 'sample', { format: 'csv', columns }, query)).arrayBuffer(),
    );
    expect(bytes.toString()).toMatch(/^\ufeffname,[^]*\r\n"a;=b",/);
  });

  test('XLSX has real numbers and dates, a frozen header, tones and totals', async () => {
    const sheet = await xlsx('sample', { columns, timeZone: 'Europe/Paris' }, query);
    const rows = valuesOf(sheet);
    expect(rows[1]).toEqual([
      '=1+1',
      '9007199254740993',
      -1234.5,
      new Date('2024-02-29'),
      new Date('2024-06-02T00:30:00Z'),
      new Date('1899-12-30T09:30:00Z'),
      'Yes',
      5,
      'Over quota',
      'Published',
    ]);
    // This parser leaves the format's escapes in a cell's own text as they are.
    const unescaped = (text) =>
      text.replace(/_x(\w{4})_/g, (_, hex) => String.fromCharCode(`0x${hex}`));
    expect(rows.slice(2, 6).map(([name]) => unescaped(name))).toEqual(TEXTS.slice(1));
    expect(rows[6]).toEqual([
      'Total',
      '9007199254740993',
      -1234.5,
      undefined,
      undefined,
      undefined,
      undefined,
      4,
    ]);
    expect(['C2', 'D2', 'C7'].map((cell) => sheet.getCell(cell).numFmt)).toEqual([
      '"€"#,##0.00',
      'mmm" "d", "yyyy',
      '"€"#,##0.00',
    ]);
    expect(['A2', 'A3', 'H3'].map((cell) => sheet.getCell(cell).fill.fgColor?.argb)).toEqual([
      'FFEAFBE7',
      undefined,
      'FFFCECEA',
    ]);
    expect(sheet.views).toMatchObject([{ state: 'frozen', ySplit: 1 }]);
  });
});

test('takes every column that it offers', async () => {
  const owner = await admin.create('tag', { name: 'Owner' });
  const { query } = await createSamples(admin, [
    { owner, tags: [owner], parts: [{ quantity: 2, price: 3 }] },
  ]);
  const columns = (await admin.info('sample')).models[uid('sample')].export.offered;
  const [header, row] = await csv('sample', { columns }, query());
  expect(Object.fromEntries(header.map((name, index) => [name, row[index]]))).toMatchObject({
    owner: 'Owner',
    tags: 'Owner',
    parts: expect.stringMatching(/^\d+$/),
    Worth: '6',
    createdBy: 'Super Admin',
    locale: 'en',
  });
});

test('a breakdown, and an empty list', async () => {
  const sheet = await xlsx('song', { breakdown: { by: 'album.artist', total: 0 } }, music.query());
  expect(valuesOf(sheet)).toEqual([
    ['Artist', 'Total price', 'Number of rows'],
    ['None', 16, 1],
    [music.brel.name, 8, 1],
    [music.abba.name, 7, 3],
  ]);
  expect(valuesOf(await xlsx('song', { columns: ['name'] }, { _q: unique('Nothing') }))).toEqual([
    ['name'],
    ['Number of rows', 0],
  ]);
});

test("needs its own permission, and obeys the role's rights and the app's hooks", async () => {
  const grants = [['sample', 'create read', ['note', 'name'], OWN]];
  const [without, user] = [
    await admin.userWith(grants),
    await admin.userWith(grants, { mayExport: true }),
  ];
  await expect(csv('sample', {}, {}, without)).rejects.toMatchObject({ status: 403 });
  expect((await without.info('sample')).models[uid('sample')].export).toBeUndefined();

  const mine = [
    await user.create('sample', { name: 'Mine' }),
    await user.create('sample', { name: 'Hidden' }),
  ];
  await strapi.db.connection('samples').where({ id: mine[1].id }).update({ note: 'archived' });
  const ids = [...mine, await admin.create('sample', { name: 'Theirs' })].map(({ id }) => id);
  for (const rows of [{}, { ids }])
    expect(await csv('sample', { columns: ['name'], ...rows }, {}, user)).toEqual([
      ['name'],
      ['Mine'],
    ]);
  await expect(csv('sample', { columns: ['amount'] }, {}, user)).rejects.toMatchObject({
    status: 400,
  });
  for (const secret of ['password', 'resetPasswordToken'])
    await expect(
      csv('plugin::users-permissions.user', { columns: [secret] }),
    ).rejects.toMatchObject({ status: 400 });
  await expect(csv('artist', {})).rejects.toMatchObject({ status: 404 });
});

when(process.env.NORTHWIND_DIR)("Northwind's orders", async () => {
  const [header, ...rows] = await csv('order', {}, { sort: 'amount:DESC' });
  const cents = rows.reduce(
    (sum, row) => sum + Math.round(row[header.indexOf('Freight')] * 100),
    0,
  );
  expect([rows.length, cents, rows[0][0]]).toEqual([830, 6494269, '10865']);
});

describe('a long list', () => {
  const ROWS = 30_000;
  const config = () => strapi.config.get(isStrapi4 ? 'plugin.annotations' : 'plugin::annotations');
  const table = () => strapi.db.connection('songs');
  // No other track has a negative length.
  const query = {
    plugins: { i18n: { locale: 'fr' } },
    filters: { seconds: { $lt: 0 } },
    sort: 'seconds:DESC',
  };
  const framed = (format, signal) =>
    requestExport(
      admin,
      'song',
      { format, columns: ['name', 'price'], framed: true },
      query,
      signal,
    );
  beforeAll(async () => {
    const rows = Array.from({ length: ROWS }, (_, index) => ({
      name: `Long ${index}`,
      seconds: -1 - index,
      price: 0.01 * (index % 100),
      locale: 'fr',
      ...(!isStrapi4 && { document_id: `long${index}`, published_at: new Date() }),
    }));
    await strapi.db.connection.batchInsert('songs', rows, 400);
  });
  afterAll(() => table().where('seconds', '<', 0).delete());

  test('comes whole and in order, with progress, and its totals are exact', async () => {
    const notices = [];
    const { file, rows } = await readFrames((await framed('csv')).body, (notice) =>
      notices.push(notice),
    );
    const lines = readCsv(Buffer.from(await file.arrayBuffer())).slice(1);
    expect([rows, lines.length, lines.every(([name], index) => name === `Long ${index}`)]).toEqual([
      ROWS,
      ROWS,
      true,
    ]);
    expect(notices.some(({ done, count }) => done > 0 && done < ROWS && count === ROWS)).toBe(true);
    expect(await admin.totals('song', query)).toMatchObject({
      rows: ROWS,
      'price sum': '14850',
      'price median': '0.495',
    });
  });

  test('can be cancelled again and again, and writes go through meanwhile', async () => {
    for (let round = 0; round < 12; round += 1) {
      const controller = new AbortController();
      const [response] = await Promise.all([
        framed(round % 2 ? 'xlsx' : 'csv', controller.signal),
        admin.create('mixtape', { name: 'Meanwhile' }),
      ]);
      await response.body.getReader().read();
      controller.abort();
    }
    expect((await readFrames((await framed('xlsx')).body, () => undefined)).rows).toBe(ROWS);
    expect(strapiLogs.filter((line) => line.includes('An export failed'))).toEqual([]);
  });

  test('that fails half-way is not taken for a whole file', async () => {
    const last = table().where({ seconds: -ROWS });
    if (!onSqlite)
      await strapi.db.connection.schema.alterTable('songs', (columns) =>
        columns.text('name').alter(),
      );
    await last.update({ name: 'x'.repeat(40_000) });
    await expect(readFrames((await framed('xlsx')).body, () => undefined)).rejects.toThrow(
      'longer than an Excel cell',
    );
    const bare = await requestExport(admin, 'song', { format: 'xlsx', columns: ['name'] }, query);
    await expect(bare.arrayBuffer()).rejects.toThrow();
  });

  when(onSqlite)('obeys the time limit on SQLite too', async () => {
    config().timeLimit = 1;
    try {
      for (const request of [() => admin.totals('song', query), () => xlsx('song', {}, query)])
        await expect(request()).rejects.toMatchObject({ status: 503, name: 'TimeLimitError' });
    } finally {
      config().timeLimit = 10_000;
    }
    expect((await admin.totals('song', query)).rows).toBe(ROWS);
  });
});
