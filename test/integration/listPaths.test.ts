import { writeSelection } from '../../core/api/listUrl';
import { OWN, ref, uid } from '../support/Client';
import { makeMusic } from '../support/music';
import { createSamples } from '../support/samples';
import { onMariadb, signIn, when } from '../support/server';

let admin, music;
beforeAll(async () => {
  admin = await signIn();
  music = await makeMusic(admin);
});

const names = async (more, user = admin) =>
  (await user.list('song', music.query({ sort: 'id:ASC', ...more }))).results.map(({ name }) =>
    music.short(name),
  );
const groups = async (by, more = {}, user = admin) => {
  const answer = await user.ask('song', 'breakdown', { by, total: 0, ...more }, music.query());
  return [...answer.groups, ...(answer.other ? [{ label: 'Other', ...answer.other }] : [])].map(
    ({ label, key, value }) => [music.short(label) ?? key, value],
  );
};

describe('sorting', () => {
  test.each([
    ['minutes:DESC', 'Amsterdam Money Bumblebee Tiger Demo'],
    ['minutes:ASC', 'Tiger Money Bumblebee Amsterdam Demo'],
    ['album.year:DESC', 'Bumblebee Money Tiger Amsterdam Demo'],
    ['album.artist:DESC,price:DESC', 'Amsterdam Bumblebee Tiger Money Demo'],
    ['gone:ASC,price:DESC', 'Demo Amsterdam Bumblebee Tiger Money'],
  ])('by %s', async (sort, expected) => {
    expect((await names({ sort })).join(' ')).toBe(expected);
    expect(await names({ sort, page: 2, pageSize: 2 })).toEqual(expected.split(' ').slice(2, 4));
  });

  test('keeps the count, the linked entries and the hooks of the list', async () => {
    const seen = [];
    const stop = strapi.db.lifecycles.subscribe({
      models: [uid('song')],
      afterFindMany: ({ params, result }) =>
        params.limit === 2 && seen.push(result.map(({ name }) => music.short(name))),
    });
    const { results, pagination } = await admin
      .list('song', music.query({ sort: 'minutes:DESC', pageSize: 2 }))
      .finally(stop);
    expect([pagination.total, results[0].album.title, seen]).toEqual([
      5,
      music.olympia.title,
      [['Amsterdam', 'Money']],
    ]);
  });

  test('tells nothing of a field that the role may not read', async () => {
    const user = await admin.userWith([
      ['song', 'read', ['name', 'album']],
      ['disc', 'read', ['title']],
    ]);
    for (const sort of ['minutes:DESC,id:ASC', 'album.year:DESC,id:ASC'])
      expect(await names({ sort, bar: { 'album.year': '2000..' } }, user)).toEqual(
        Object.keys(music.tracks),
      );
    const { columns, filters, paths } = (await user.info('song')).models[uid('song')];
    expect([columns.filter((name) => name.includes('.')), filters, paths]).toEqual([
      [],
      ['album'],
      {},
    ]);
  });
});

describe('the filter bar', () => {
  test('takes several values, None, ranges and paths', async () => {
    const { abba, voyage, olympia, party, quiet } = music;
    const bar = (filters, more) =>
      names({ bar: filters, ...more }).then((found) => found.join(' '));
    expect(await bar({ album: `${ref(voyage)},${ref(olympia)},~none` })).toBe(
      'Bumblebee Amsterdam Demo',
    );
    expect(await bar({ 'album.artist': ref(abba), 'album.year': '..2000' })).toBe('Money Tiger');
    expect(await bar({ 'album.artist.country': 'BE' })).toBe('Amsterdam');
    expect(await bar({ playlists: `${ref(party)},${ref(quiet)}` })).toBe('Money Tiger Amsterdam');
    expect(await bar({ playlists: '~none' })).toBe('Bumblebee Demo');
    expect(await bar({ 'credit.composer': writeSelection({ values: ['Benny & Björn'] }) })).toBe(
      'Money',
    );
    expect(await bar({ 'credit.composer': '~none' })).toBe('Bumblebee Amsterdam Demo');
    expect(await bar({ addedAt: '2024-04-01..' }, { timeZone: 'Europe/Paris' })).toBe('Money');
    expect(await bar({ addedAt: '..2024-03-31' }, { timeZone: 'Europe/Paris' })).toBe(
      'Tiger Bumblebee',
    );
    expect(await bar({ addedAt: 'today' })).toBe('');
    expect(
      await admin.totals(
        'song',
        music.query({ bar: { playlists: `${ref(party)},${ref(quiet)}` } }),
      ),
    ).toMatchObject({
      rows: 3,
      'price sum': '11',
      'undefined count': '3',
      'album.year max': '1976',
    });
  });

  test('offers the entries under the filters further along the path, and stored text', async () => {
    const offered = async (name, parents, search = music.tag) =>
      (
        await admin.options('song', `filter:${name}`, parents, {
          search,
          forFilter: true,
          locale: 'en',
        })
      ).map(music.short);
    expect(await offered('album', [[], music.abba])).toEqual(['Arrival', 'Voyage']);
    expect(await offered('album', ['BE', []])).toEqual(['Olympia']);
    expect(await offered('album.artist', ['SE'])).toEqual(['Abba']);
    expect((await offered('credit.composer', [], 'bjorn')).sort()).toEqual([
      'Benny & Björn',
      'benny & björn',
    ]);
  });

  test('legend labels combine', async () => {
    const { query } = await createSamples(admin, [
      { amount: 5, quota: 1 },
      { amount: 2, quota: 9, due: '2001-01-01' },
      { amount: 1, quota: 9 },
    ]);
    const chosen = query({ highlight: 'over-quota,b-overdue-b-late', sort: 'id:ASC' });
    expect((await admin.list('sample', chosen)).results.map(({ amount }) => amount)).toEqual([
      5, 2,
    ]);
    expect(await admin.totals('sample', chosen)).toMatchObject({ rows: 2, 'amount sum': '7' });
  });
});

test('path columns have their values and labels', async () => {
  const { Money, Demo } = music.tracks;
  const { rows } = await admin.ask('song', 'rows', {
    ids: [Money.id, Demo.id],
    timeZone: 'Europe/Paris',
  });
  expect(rows[Money.id]).toMatchObject({
    computed: { minutes: '4', long: '0', age: '2101' },
    values: { 'album.year': 1976 },
    links: { 'album.artist': { label: music.abba.name } },
  });
  expect(rows[Demo.id]).toEqual({
    highlights: [],
    computed: { minutes: null, long: '0', age: null },
    links: {},
  });
});

describe('breakdowns', () => {
  test('go along paths, by integers, weeks and quarters', async () => {
    expect(await groups('album.artist')).toEqual([
      [null, '16'],
      ['Brel', '8'],
      ['Abba', '7'],
    ]);
    expect(await groups('album.year')).toEqual([
      [null, '16'],
      [1964, '8'],
      [2021, '4'],
      [1976, '3'],
    ]);
    const inParis = { timeZone: 'Europe/Paris' };
    expect(await groups('addedAt:week', inParis)).toEqual([
      ['2022-12-26', '4'],
      ['2024-03-25', '2'],
      ['2024-04-01', '1'],
      [null, '24'],
    ]);
    expect(await groups('addedAt:quarter', inParis)).toEqual([
      ['2023-Q1', '4'],
      ['2024-Q1', '2'],
      ['2024-Q2', '1'],
      [null, '24'],
    ]);
  });

  test('count a row in each of its groups, but only once in Other', async () => {
    expect(await groups('playlists')).toEqual([
      [null, '20'],
      ['Quiet', '9'],
      ['Party', '3'],
    ]);
    expect(await groups('playlists', { limit: 1 })).toEqual([
      [null, '20'],
      ['Other', '11'],
    ]);
    expect(await groups('album.artist', { limit: 1, total: 3 })).toEqual([
      [null, '16'],
      ['Other', '3'],
    ]);
  });

  test('L7: name entries in the locale of the list', async () => {
    const genre = await admin.create('style', { name: 'Song' });
    const french = await admin.translate('style', genre, { name: 'Chanson' }, 'fr');
    await admin.create('song', { name: music.tag, genre: french }, 'fr');
    const inFrench = music.query({ plugins: { i18n: { locale: 'fr' } } });
    expect((await admin.ask('song', 'breakdown', { by: 'genre' }, inFrench)).groups).toMatchObject([
      { label: 'Chanson' },
    ]);
    expect(
      (await admin.ask('song', 'names', { path: 'genre', refs: [ref(french)], locale: 'fr' }))
        .entries,
    ).toMatchObject([{ label: 'Chanson' }]);
  });

  test('take an entry further along the path that the role may not read for none', async () => {
    const user = await admin.userWith([
      ['song', 'read', ['name', 'price', 'album']],
      ['disc', 'read', ['title', 'artist']],
      ['artist', 'read', ['name'], OWN],
    ]);
    expect(await groups('album.artist', {}, user)).toEqual([[null, '31']]);
    expect(await names({ bar: { 'album.artist': ref(music.abba) } }, user)).toEqual([]);
    expect(
      (await user.ask('song', 'names', { path: 'album.artist', refs: [ref(music.abba)] })).entries,
    ).toEqual([]);
    await expect(user.ask('song', 'names', { path: 'genre', refs: [] })).rejects.toMatchObject({
      status: 403,
    });
  });

  when(onMariadb)('L8: work in a latin1 column', async () => {
    const charset = (name) =>
      strapi.db.connection.raw(
        `alter table components_fx_credits modify composer varchar(255) character set ${name}`,
      );
    await charset('latin1');
    try {
      expect((await groups('credit.composer')).map(([key]) => key)).toEqual([
        null,
        'benny & björn',
        'Benny & Björn',
      ]);
      expect(
        await names({
          bar: { 'credit.composer': writeSelection({ values: ['Benny & Björn', 'Чайковский'] }) },
        }),
      ).toEqual(['Money']);
    } finally {
      await charset('utf8mb4');
    }
  });
});
