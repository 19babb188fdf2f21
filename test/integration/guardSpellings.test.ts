import { isStrapi4, makeWorld, ref, uid, unique } from '../support/Client';
import { apiClient, countRows, onMariadb, refusal, service, signIn, when } from '../support/server';
import {
  inTurn,
  PUBLISHED,
  rowsOf,
  times,
  withLifecycles,
  withMiddleware,
} from '../support/writes';

let admin, api;
beforeAll(async () => ([admin, api] = [await signIn(), await apiClient()]));

describe('however the caller spells it, the row that is written is judged', () => {
  async function expectRefused(path) {
    const title = unique('Spelt');
    const entry = await admin.published('batch', { title, qty: 1 });
    const write = api.ok('PUT', `/api/batchs/${path(ref(entry))}`, { data: { qty: -5 } });
    expect(await refusal(write)).toEqual({ qty: 'The value must be at least 0.' });
    expect(await countRows('batch', { title, qty: -5 })).toBe(0);
  }

  test.each(['?locale=', '?locale=&status=draft', '?status=', '?locale=en&status=published'])(
    'W2: %s',
    (query) => expectRefused((id) => id + query),
  );

  when(isStrapi4 && !process.env.DATABASE_URL?.startsWith('postgres'))(
    'W3: an id as 1.0 or 1e0',
    async () => {
      await expectRefused((id) => `${id}.0`);
      await expectRefused((id) => `${id}e0`);
    },
  );

  when(isStrapi4)('an id as 01, +1 or with a space', async () => {
    for (const prefix of ['0', '%2B', '%20']) await expectRefused((id) => prefix + id);
  });

  when(!isStrapi4 && onMariadb)('W3: a document id or a locale in capitals', async () => {
    await expectRefused((id) => id.toUpperCase());
    await expectRefused((id) => `${id}?locale=EN`);
  });

  when(!isStrapi4)('a filter in place of a document id', async () => {
    const entry = await service.create('batch', { qty: 1 });
    const params = { documentId: { $in: [ref(entry)] }, data: { qty: -5 } };
    expect(await refusal(strapi.documents(uid('batch')).update(params))).toHaveProperty('qty');
  });

  test('a lifecycle that sends the update to another entry', async () => {
    const [asked, other] = await inTurn(2, () => service.create('batch', { qty: 1 }));
    const beforeUpdate = ({ params }) => void (params.where = { id: other.id });
    const write = () => refusal(service.update('batch', asked, { qty: -5 }));
    expect(await withLifecycles('batch', { beforeUpdate }, write)).toHaveProperty('qty');
  });

  test('a link that a lifecycle of a type without annotations adds', async () => {
    const team = await service.create('team', {
      players: await inTurn(3, () => service.create('player', {})),
    });
    const beforeCreate = ({ params }) => void (params.data.team = team.id);
    const write = () => refusal(service.create('player', { name: 'Fourth' }));
    expect((await withLifecycles('player', { beforeCreate }, write)).team).toMatch(
      /no more than 3/,
    );
    expect(await countRows('player', { team: { id: team.id } })).toBe(3);
  });

  test('a write that Strapi stores in an unknown way is refused', async () => {
    const title = unique('Unseen');
    const { entityManager } = strapi.db;
    const { attachRelations } = entityManager;
    entityManager.attachRelations = async () => undefined;
    const faults = await refusal(service.create('batch', { title })).finally(
      () => (entityManager.attachRelations = attachRelations),
    );
    expect([faults, await countRows('batch', { title })]).toEqual([
      { '': 'The entry could not be checked, so nothing was saved.' },
      0,
    ]);
  });
});

describe('W4: links to a published version, by the ids that REST gives', () => {
  let one, two, spot;
  beforeAll(async () => {
    const live = async (type, data) => {
      const entry = await admin.published(type, data);
      return (await api.ok('GET', `/api/${type}s/${ref(entry)}`)).data;
    };
    [one, two] = [await live('zone', { name: 'One' }), await live('zone', { name: 'Two' })];
    spot = await live('spot', { name: 'Spot', code: 'x', zone: ref(one) });
  });

  test.each(['permit', 'visit'])('a wrong pair in a %s is refused', async (type) => {
    const write = (zone) =>
      api.ok('POST', `/api/${type}s`, { data: { zone: zone.id, spot: spot.id } });
    expect(await refusal(write(two))).toHaveProperty('spot');
    expect(await write(one)).toHaveProperty('data.id');
  });

  test('totals and the legend count such a link, and one to both versions, once each', async () => {
    const name = unique('Permit');
    await api.ok('POST', '/api/permits', { data: { name, zone: one.id, spot: spot.id } });
    await api.ok('POST', '/api/permits', { data: { name, zone: ref(one), spot: ref(spot) } });
    expect(await admin.totals('permit', { _q: name })).toEqual({
      rows: 2,
      Coded: '2',
      legend: { Coded: 2 },
    });
  });
});

when(!isStrapi4)(
  'a link that an editor took out of a draft does not count for the other side',
  async () => {
    const [first, second] = await inTurn(2, () => service.create('crew', {}));
    const sailors = await inTurn(2, () => admin.published('sailor', { crew: first }));
    await service.update('sailor', sailors[0], { crew: second });
    await service.create('sailor', { crew: first });
    expect((await refusal(service.update('sailor', sailors[0], { crew: first }))).crew).toMatch(
      /no more than 2/,
    );

    const [published] = await rowsOf('sailor', {
      documentId: ref(await admin.published('sailor', {})),
      ...PUBLISHED,
    });
    expect(
      await refusal(service.update('crew', first, { sailors: { connect: [published.id] } })),
    ).toHaveProperty('sailors');
  },
);

describe('a write that newly breaks another entry or locale is refused', () => {
  test('W13: a shared limit that a translation exceeds', async () => {
    const title = unique('Cap');
    const en = await admin.published('batch', { title, cap: 10, qty: 1 });
    await admin.publish(
      'batch',
      await admin.translate('batch', en, { title, cap: 10, qty: 9 }, 'fr'),
      'fr',
    );
    const expected = { qty: expect.stringMatching(/^In the locale fr: /) };
    expect(await refusal(admin.update('batch', en, { cap: 5 }, 'en'))).toEqual(expected);
    if (!isStrapi4)
      expect(await refusal(api.ok('PUT', `/api/batchs/${ref(en)}`, { data: { cap: 5 } }))).toEqual(
        expected,
      );
    expect(await countRows('batch', { title, cap: 5 })).toBe(0);
  });

  when(!isStrapi4)(
    "a shared limit that only a translation's published version exceeds",
    async () => {
      const en = await admin.published('batch', { cap: 10, qty: 1 });
      await admin.publish('batch', await admin.translate('batch', en, { qty: 9 }, 'fr'), 'fr');
      await admin.update('batch', en, { qty: 2 }, 'fr');
      const params = { documentId: ref(en), locale: 'en', status: 'published', data: { cap: 5 } };
      expect((await refusal(strapi.documents(uid('batch')).update(params))).qty).toMatch(
        /^In the locale fr: /,
      );
    },
  );

  test('W14: the former owner of a required one-to-one link, from either side', async () => {
    const [desk, spare] = await inTurn(2, () => service.create('desk', {}));
    const first = await service.create('clerk', { name: 'First', desk });
    const second = await service.create('clerk', { name: 'Second', desk: spare });
    const message = 'Clerk “First”: This field is required.';
    expect(await refusal(service.create('clerk', { desk }))).toEqual({ desk: message });
    expect(await refusal(service.update('clerk', second, { desk }))).toEqual({ desk: message });
    expect(await refusal(service.update('desk', desk, { clerk: second }))).toEqual({
      clerk: message,
    });
    expect(await refusal(service.update('desk', desk, { clerk: null }))).toEqual({
      clerk: message,
    });
    expect(await admin.linksOf('clerk', first, 'desk', 'id')).toEqual([desk.id]);
  });

  test('the former parent of an only child, also when a clone takes it', async () => {
    const boat = await service.create('boat', {});
    const fleet = await service.create('fleet', { name: 'Lone', boats: [boat] });
    const expected = { boats: 'Fleet “Lone”: This field is required.' };
    expect(await refusal(service.create('fleet', { boats: [boat] }))).toEqual(expected);
    expect(await refusal(service.update('boat', boat, { fleet: null }))).toEqual({
      fleet: expected.boats,
    });
    expect(await refusal(admin.clone('fleet', fleet, { name: 'Copy' }))).toHaveProperty('boats');
  });

  test('a parent whose rules and cascade read its children', async () => {
    const { north, south } = await makeWorld(admin);
    const boats = [await service.create('boat', { tons: 6, land: north })];
    const fleet = await service.create('fleet', { limit: 10, land: north, boats });
    const join = (data) => service.create('boat', { land: north, ...data, fleet });
    expect((await refusal(join({ tons: 5 }))).fleet).toMatch(/Too heavy/);
    expect((await refusal(join({ name: 'Pirate' }))).fleet).toMatch(/No pirates/);
    expect((await refusal(join({ land: south }))).fleet).toMatch(/does not belong/);
    await join({ tons: 4 });
    expect(await refusal(service.update('fleet', fleet, { limit: 9 }))).toEqual({
      limit: 'Too heavy.',
    });
    expect(await refusal(service.update('fleet', fleet, { land: south }))).toHaveProperty('boats');
  });

  when(!isStrapi4)('a parent that a discarded draft would overfill', async () => {
    const squad = await admin.published('squad', {});
    const member = await admin.published('member', { squad });
    await service.update('member', member, { squad: null });
    await inTurn(3, () => service.create('member', { squad }));
    const discard = strapi.documents(uid('member')).discardDraft({ documentId: ref(member) });
    expect((await refusal(discard)).squad).toMatch(/no more than 3/);
  });
});

describe('bulk publish', () => {
  test.each([
    [0, 1, 2],
    [2, 1, 0],
    [1, 2, 0],
  ])(
    'W15: a new page, its child and its grandchild go out linked, in the order %i %i %i',
    async (...order) => {
      const name = unique('Page');
      const pages = [await admin.create('page', { name: 'Home' })];
      for (const index of [0, 1])
        pages.push(await admin.create('page', { name, parent: pages[index], seeAlso: pages[0] }));
      await admin.bulk(
        'page',
        'bulkPublish',
        order.map((index) => pages[index]),
      );
      const rows = await rowsOf('page', { name, ...PUBLISHED }, ['parent', 'seeAlso']);
      expect(rows.map(({ parent }) => parent && ref(parent)).sort()).toEqual(
        [ref(pages[0]), ref(pages[1])].sort(),
      );
      expect(rows.map(({ seeAlso }) => seeAlso && ref(seeAlso))).toEqual([
        ref(pages[0]),
        ref(pages[0]),
      ]);
    },
  );

  test('is refused whole, naming the entry, however slow a middleware is for the others', async () => {
    const name = unique('Page');
    const home = await admin.published('page', { name: 'Home' });
    const pages = [
      await admin.create('page', { name: 'Orphan' }),
      await admin.create('page', { name, parent: home }),
    ];
    const slow = async (params, next) => {
      if (params.documentId !== pages[0].documentId) await inTurn(40, () => countRows('plain'));
      return next();
    };
    expect(
      await withMiddleware('page', slow, () => refusal(admin.bulk('page', 'bulkPublish', pages))),
    ).toEqual({
      parent: 'Page “Orphan”: This field is required.',
    });
    expect(await countRows('page', { name, ...PUBLISHED })).toBe(0);
  });
});

test('a refusal lists no more than 50 errors, and says that there are more', async () => {
  const error = await service
    .create('batch', { portions: times(120, () => ({ grams: 0 })) })
    .catch((caught) => caught);
  expect(error.details.errors).toHaveLength(50);
  expect(error.message).toMatch(/There are more errors than are listed here.$/);
});
