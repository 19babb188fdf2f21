import fc from 'fast-check';
import { collatorFor, rankOf, searchWords } from '../../core/text/search';
import { OWN, ref, uid, unique } from '../support/Client';
import { signIn } from '../support/server';
import { inTurn, times } from '../support/writes';

let admin;

beforeAll(async () => {
  admin = await signIn();
});

/** Stores many entries at once, all linked to one parent. */
async function store(type, rows, field, parent) {
  const { tableName, attributes } = strapi.db.metadata.get(uid(type));
  const knex = strapi.db.connection;
  const [{ last }] = await knex(tableName).max({ last: 'id' });
  const versioned = (row) =>
    attributes.documentId ? { ...row, document_id: unique(''), published_at: new Date() } : row;
  await knex.batchInsert(tableName, rows.map(versioned), 200);
  const stored = await knex(tableName)
    .where('id', '>', last ?? 0)
    .orderBy('id');
  if (parent) {
    const { name, joinColumn, inverseJoinColumn } = attributes[field].joinTable;
    const link = ({ id }) => ({ [joinColumn.name]: id, [inverseJoinColumn.name]: parent.id });
    await knex.batchInsert(name, stored.map(link), 200);
  }
  return stored.map(({ id, document_id: documentId, name }) => ({ id, documentId, name }));
}

/** An album with tracks of these names, and a function that lists its options. */
async function albumOf(names) {
  const album = await admin.create('album', { name: unique('Album') });
  const rows = names.map((name) => ({ name }));
  const tracks = await store('track', rows, 'album', album);
  const find = (search, more) => admin.options('playlist', 'tracks', [album], { search, ...more });
  return { album, tracks, find };
}

describe('a search', () => {
  test('P1, P2: finds what people type, in any script', async () => {
    const cases = {
      München: ['munchen', 'MÜNCHEN', 'mu\u0308nchen'],
      'Pa\u0302te\u0301': ['pate', 'pâté'],
      Århus: ['arhus'],
      İzmir: ['İzmir', 'izmir', 'IZMIR'],
      Diyarbakır: ['DIYARBAKIR'],
      Straße: ['strasse', 'STRAẞE'],
      Grossmann: ['groß'],
      Οδυσσεύς: ['ΟΔΥΣΣΕΥΣ', 'οδυσσευσ'],
      Королёв: ['королев', 'КОРОЛЁВ'],
      'Tromsø Łódź': ['lodz tromso'],
      'Æbeltoft Cœur': ['aebeltoft coeur'],
      'Đà Nẵng': ['da nang'],
      'L’Aquila – “Est”': ['l\'aquila - "est"'],
      "O'Neill-Smith": ['o’neill‑smith'],
      'New\u00a0York': ['new york'],
      'ＴＯＫＹＯ１ ｶﾞｽ': ['tokyo1', 'ガス'],
      서울: ['서울', '서울'.normalize('NFD')],
      مُحَمَّد: ['محمد'],
      '𠮷野家 🍜': ['𠮷野', '🍜'],
      '5% ü': ['%', '5%'],
      'a_b ü': ['_'],
      'c\\d': ['\\'],
      'é[^*?]!': ['[^*?]!', ']', '^', '!'],
    };
    const { find } = await albumOf(Object.keys(cases));
    for (const [name, searches] of Object.entries(cases))
      for (const search of searches) expect([search, await find(search)]).toEqual([search, [name]]);
    expect(await find('\ud800zz')).toEqual([]);
  });

  test('P2: finds a label as it is shown, and never by a field that the role may not read', async () => {
    const tag = unique('Land');
    const genre = await admin.create('genre', { name: tag });
    await admin.create('album', { name: 'Köln', genre });
    const label = `Köln (${tag})`;
    for (const search of [label, `koln (${tag.slice(0, -2)}`, `${tag}) KOLN`])
      expect(await admin.options('playlist', 'album', [], { search })).toEqual([label]);
    const user = await admin.userWith([
      ['playlist', 'read', ['genre', 'album']],
      ['album', 'read', ['name']],
      ['genre', 'read', ['name']],
    ]);
    expect(await user.options('playlist', 'album', [genre], { search: 'koln' })).toEqual(['Köln']);
    expect(await user.options('playlist', 'album', [], { search: tag })).toEqual([]);
  });

  test("P3: orders as the admin's language does, exact and leading matches first", async () => {
    const names = ['Zwolle', 'aachen', 'Århus', 'Town 10', 'Town 2'];
    const { find } = await albumOf([...names, 'Longlife Tofu', 'Tofu Bar', 'Tofu', 'A Tofu']);
    expect(await find('tofu')).toEqual(['Tofu', 'Tofu Bar', 'A Tofu', 'Longlife Tofu']);
    const inOrder = async (language) =>
      (await find('', { language })).filter((name) => names.includes(name));
    expect(await inOrder('en')).toEqual(['aachen', 'Århus', 'Town 2', 'Town 10', 'Zwolle']);
    expect(await inOrder('sv')).toEqual(['aachen', 'Town 2', 'Town 10', 'Zwolle', 'Århus']);
    expect(await inOrder('not a language')).toEqual(await inOrder('en'));
  });

  test('gives the same pages as a search in memory, among more rows than one query reads', async () => {
    const parts = [
      'a',
      'A',
      'aa',
      'c',
      'h',
      's',
      'ß',
      'é',
      'e\u0301',
      'Æ',
      'ø',
      'ı',
      'İ',
      'Я',
      'я',
    ];
    const part = fc.constantFrom(
      ...parts,
      'ς',
      '한',
      'Ａ',
      '’',
      '-',
      '%',
      ']',
      ' ',
      '0',
      '2',
      '10',
    );
    const text = (maxLength) => fc.string({ unit: part, minLength: 1, maxLength });
    const start = fc.constantFrom('', 'a ', 'a ', 'A2');
    const name = fc.tuple(start, text(5)).map(([one, other]) => `${one}${other}`.trim() || 'x');
    const genre = await admin.create('genre', { name: 'Sø' });
    const rows = fc.sample(name, { seed: 15, numRuns: 2500 }).map((each) => ({ name: each }));
    const albums = await store('album', rows, 'genre', genre);

    const search = fc.oneof(fc.constantFrom('', 'a', 'a a', 'so', 'a (sø)', 'a2'), text(2), name);
    const language = fc.constantFrom('en', 'da', 'cs', 'tr', 'ru', 'th');
    await fc.assert(
      fc.asyncProperty(
        search,
        language,
        fc.constantFrom(1, 2, 7),
        async (search, language, page) => {
          const { compare } = collatorFor(language);
          const expected = albums
            .map(({ id, name }) => ({
              id,
              name,
              rank: rankOf(searchWords(search), [`${name} (Sø)`, name]),
            }))
            .filter(({ rank }) => rank !== undefined)
            .sort((a, b) => a.rank - b.rank || compare(a.name, b.name) || a.id - b.id)
            .slice((page - 1) * 20, page * 20);
          const request = { picker: 'album', parents: [[ref(genre)]], search, language, page };
          const { entries } = await admin.ask('playlist', 'options', request);
          expect(entries.map(({ id }) => id)).toEqual(expected.map(({ id }) => id));
        },
      ),
      { seed: 15, numRuns: Number(process.env.SEARCH_RUNS ?? 50), endOnFailure: true },
    );
  });
});

describe('P9: a label', () => {
  test('is empty for an untitled entry, and equal ones are told apart by what the role may read', async () => {
    const album = await admin.create('album', { name: 'Twins' });
    const make = (data) => admin.create('track', { album, ...data });
    await make({ name: 'Intro', composer: 'Bach' });
    const second = await make({ name: 'Intro', composer: 'Satie' });
    await make({});
    await make({ name: 'Outro' });
    const shown = async (user) =>
      (
        await user.ask('playlist', 'options', { picker: 'tracks', parents: [[ref(album)]] })
      ).entries.map(({ label, detail }) => [label, detail]);
    expect(await shown(admin)).toEqual([
      ['Intro', 'Bach'],
      ['Intro', 'Satie'],
      ['Outro', undefined],
      ['', undefined],
    ]);
    const user = await admin.userWith([
      ['playlist', 'read', ['tracks']],
      ['track', 'read', ['name']],
    ]);
    expect((await shown(user))[1]).toEqual(['Intro', `#${second.id}`]);
  });

  test("has dates and numbers in the admin's language and zone, in a list's cell too, and is found by them", async () => {
    const name = unique('Gig');
    const at = '2030-08-05T22:30:00.000Z';
    const gig = await admin.create('gig', { name, at, seats: 12500, fee: 9.5 });
    const playlist = await admin.create('playlist', { gig });
    const french = { language: 'fr', timeZone: 'Europe/Paris' };
    const { rows } = await admin.ask('playlist', 'rows', { ids: [playlist.id], ...french });
    const { label } = rows[playlist.id].links.gig;
    expect(label.replace(/\s/g, ' ')).toBe(`${name}: 6 août 2030, 00:30 / 12 500 / 9,50 €`);

    const find = (search) => admin.options('playlist', 'gig', [], { search, ...french });
    for (const search of [label, `${name} aout`, `${name} 12500`, `${name} 9,50`])
      expect(await find(search)).toEqual([label]);
    expect(await find(`${name} mars`)).toEqual([]);
  });

  test('follows a date in "sort" through many rows', async () => {
    const name = unique('Tour');
    const rows = times(1600, (index) => ({ name, seats: index, at: new Date(index * 1e8 + 1e12) }));
    await store('gig', rows);
    const labels = await admin.options('playlist', 'gig', [], { search: name });
    expect(labels.map((label) => label.split(' / ')[1])).toEqual(
      times(20, (at) => (1599 - at).toLocaleString('en')),
    );
  });
});

describe('what is linked already', () => {
  test('P4: is left out, be it saved or not, and an empty list says so', async () => {
    const { album, tracks, find } = await albumOf(times(45, (index) => `Song ${index + 1}`));
    const saved = tracks.slice(0, 20).map(({ id }) => id);
    const playlist = await admin.create('playlist', { tracks: saved });
    const linked = { ref: ref(playlist) };
    expect(await find('', { linked })).toEqual(times(20, (index) => `Song ${index + 21}`));
    expect(await find('', { linked, page: 2 })).toHaveLength(5);
    const edited = { ...linked, added: [ref(tracks[20])], removed: [ref(tracks[2])] };
    expect((await find('', { linked: edited })).slice(0, 2)).toEqual(['Song 3', 'Song 22']);

    const request = { picker: 'tracks', parents: [[ref(album)]], linked, explain: true };
    expect(await admin.ask('playlist', 'options', { ...request, search: 'song 17' })).toMatchObject(
      {
        entries: [],
        empty: { reason: 'linked', example: { label: 'Song 17' } },
      },
    );

    const stranger = await admin.userWith([
      ['playlist', 'read', ['tracks'], OWN],
      ['track', 'read', ['name']],
    ]);
    expect((await stranger.options('playlist', 'tracks', [album], { linked }))[0]).toBe('Song 1');
  });

  test('is that of one item, in a component or a zone', async () => {
    const tag = unique('');
    const [one, two] = await inTurn(2, (at) =>
      admin.create('track', { name: `${at} ${tag}`, explicit: false }),
    );
    const playlist = await admin.create('playlist', {
      sets: [{ tracks: [one] }, { tracks: [two] }],
      encores: [{ __component: 'fx.set', tracks: [two] }],
    });
    const find = (picker, item) =>
      admin.options('playlist', picker, [], {
        search: tag,
        linked: { ref: ref(playlist), itemId: item?.id },
      });
    expect(await find('sets.tracks', playlist.sets[0])).toEqual([two.name]);
    expect(await find('encores[fx.set].tracks', playlist.encores[0])).toEqual([one.name]);
    expect(await find('sets.tracks')).toEqual([one.name, two.name]);
  });
});

describe('helpers', () => {
  const KEYS = ['state', 'genre', 'explicit', 'mood', 'composer', 'album'];
  const parentsOf = (chosen) =>
    KEYS.map((key) => (key in chosen ? [chosen[key].id ? ref(chosen[key]) : chosen[key]] : []));
  const ask = (user, picker, chosen, more) =>
    user.ask('playlist', 'options', {
      picker,
      parents: picker === 'opener' ? parentsOf(chosen) : [],
      fieldParents: parentsOf(chosen),
      ...more,
    });
  const offers = async (key, chosen, more, user = admin) => {
    const picker = key === 'opener' ? key : `opener~${KEYS.indexOf(key)}`;
    return (await ask(user, picker, chosen, more)).entries.map(({ label }) => label);
  };
  let jazz, rock, blue, waltz, tag;

  beforeAll(async () => {
    tag = unique('');
    [jazz, rock] = await inTurn(3, (at) => admin.create('genre', { name: `Genre ${at} ${tag}` }));
    blue = await admin.create('album', { name: 'Blue', genre: jazz });
    const loud = await admin.create('album', { name: 'Loud', genre: rock });
    const make = (name, album, state, more) =>
      admin.create('track', { name, album, state, ...more });
    const composer = 'Dvořák';
    waltz = await make('Waltz', blue, 'final', { explicit: false, mood: 'up', composer });
    await make('Blues', blue, 'demo', { explicit: true, mood: 'sad', composer: 'Bach' });
    await make('Banned', blue, 'live');
    await make(`Riff ${tag}`, loud, 'live', { composer: 'bach' });
  });

  test('narrow the field by an enumeration, boolean, value list, string or path', async () => {
    for (const chosen of [{ state: 'final' }, { explicit: 'false' }, { mood: 'up' }])
      expect(await offers('opener', { genre: jazz, ...chosen })).toEqual(['Waltz']);
    expect(await offers('opener', { genre: jazz, composer: 'Bach' })).toEqual(['Blues']);
  });

  test('offer only the values that leave some option', async () => {
    expect(await offers('state', { album: blue })).toEqual(['demo', 'final']);
    expect(await offers('state', { genre: rock, state: 'demo' })).toEqual(['live']);
    expect(await offers('genre', {}, { search: tag })).toEqual([jazz.name, rock.name]);
    expect(await offers('genre', { state: 'live' }, { search: tag })).toEqual([rock.name]);
    expect(await offers('explicit', { genre: jazz }, { language: 'fr' })).toEqual(['Oui', 'Non']);
    expect(await offers('mood', { genre: jazz }, { language: 'fr' })).toEqual(['Gai', 'sad']);
    expect(await offers('mood', { genre: jazz }, { search: 'happ' })).toEqual(['Happy']);
    expect(await offers('composer', { genre: jazz }, { search: 'dvorak' })).toEqual(['Dvořák']);
  });

  test('are filled in from a chosen entry', async () => {
    const request = { picker: 'opener', refs: [ref(waltz)] };
    const { ancestors } = await admin.ask('playlist', 'ancestors', request);
    expect(ancestors[ref(waltz)].slice(0, 5).map(([entry]) => [entry.ref, entry.label])).toEqual([
      ['final', 'final'],
      [ref(jazz), jazz.name],
      ['false', 'No'],
      ['up', 'Happy'],
      ['Dvořák', 'Dvořák'],
    ]);
  });

  test('P8: an empty result says what hides the match', async () => {
    const why = async (chosen, search) =>
      (await ask(admin, 'opener', chosen, { search, explain: true })).empty;
    expect(await why({ state: 'live', genre: jazz }, `riff ${tag}`)).toMatchObject({
      reason: 'parents',
      parents: [1],
      example: { label: `Riff ${tag}` },
    });
    expect(await why({ album: blue }, tag)).toMatchObject({ reason: 'parents', parents: [5] });
    expect(await why({}, 'banned')).toMatchObject({ reason: 'where' });
    expect(await why({ album: blue }, unique(''))).toEqual({ reason: 'none' });
  });

  test('neither list nor filter by a field that the role may not read', async () => {
    const user = await admin.userWith([
      ['playlist', 'read', ['opener']],
      ['track', 'read', ['name', 'state']],
    ]);
    expect(await offers('state', { album: blue }, {}, user)).toEqual(['demo', 'final']);
    expect(await offers('composer', { album: blue }, {}, user)).toEqual([]);
    expect(await offers('opener', { album: blue, composer: 'Bach' }, {}, user)).toEqual([]);
  });
});

test('P10: a widget for the list leaves the form to Strapi', async () => {
  const { pickers } = (await admin.info('playlist')).models[uid('playlist')];
  expect(pickers.find(({ key }) => key === 'favourite')).toMatchObject({
    inCell: true,
    inForm: false,
    ownInput: false,
  });
});
