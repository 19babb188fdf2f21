import { Client, isStrapi4, makeWorld, OWN, ref, unique } from '../support/Client';
import { signIn, when } from '../support/server';

let admin, world;
const names = (...entries) => entries.map(({ name }) => name);

beforeAll(async () => {
  admin = await signIn();
  world = await makeWorld(admin);
});

describe('a picker offers', () => {
  test("only the parent's targets, in order", async () => {
    expect(await admin.options('trip', 'town', [world.north])).toEqual(
      names(world.ice, world.snow),
    );
    expect(await admin.options('trip', 'street', [world.ice])).toEqual(
      names(world.high, world.low),
    );
  });

  test('the targets of any of a to-many parent', async () => {
    const { north, south, dust, ice, sand, snow } = world;
    expect(await admin.options('plan', 'towns', [[north, south]])).toEqual(
      names(dust, ice, sand, snow),
    );
  });

  test('what fits all parents, an enumeration among them, and "where"', async () => {
    expect(await admin.options('plan', 'venue', [world.south, 'outdoor'])).toEqual(
      names(world.sand),
    );
    expect(
      await admin.options('plan', 'venue', [world.south, 'outdoor'], { forFilter: true }),
    ).toEqual(names(world.dust, world.sand));
  });

  test('what a "via" of several steps reaches', async () => {
    expect(await admin.options('plan', 'avenue', [world.north])).toEqual(
      names(world.high, world.low, world.only),
    );
  });

  test('what the parent lists, where only it has the relation', async () => {
    const tour = await admin.create('tour', { name: 'Tour', towns: [world.sand] });
    expect(await admin.options('plan', 'stopover', [tour])).toEqual(names(world.sand));
  });

  test('the children in a self-relation', async () => {
    const root = await admin.create('topic', { name: 'Root' });
    const middle = await admin.create('topic', { name: 'Middle', parent: root });
    await admin.create('topic', { name: 'Leaf', parent: middle });
    expect(await admin.options('plan', 'subtopic', [middle])).toEqual(['Leaf']);
  });

  test('what its helpers leave, and each helper what the one before leaves', async () => {
    expect(await admin.options('plan', 'address~1', [world.north])).toEqual(
      names(world.ice, world.snow),
    );
    expect(await admin.options('plan', 'address', [world.north, world.snow])).toEqual(
      names(world.only),
    );
  });

  test('pages of twenty, and a search that ignores case and takes % as text', async () => {
    const land = await admin.create('land', { name: 'Big' });
    for (let index = 10; index < 33; index += 1)
      await admin.create('town', { name: `Town ${index}`, land });
    await admin.create('town', { name: 'Århus 100%', land });
    const page = (number) =>
      admin.ask('trip', 'options', {
        picker: 'town',
        parents: [[ref(land)]],
        page: number,
        search: 'town',
      });
    expect(
      [await page(1), await page(2)].map(({ entries, hasMore }) => [entries.length, hasMore]),
    ).toEqual([
      [20, true],
      [3, false],
    ]);
    expect(await admin.options('trip', 'town', [land], { search: 'åRH' })).toEqual(['Århus 100%']);
    expect(await admin.options('trip', 'town', [land], { search: '%' })).toEqual(['Århus 100%']);
    expect(await admin.options('trip', 'town', [land], { search: "' or 1=1 -- ?" })).toEqual([]);
  });
});

describe('drafts and locales', () => {
  test('a target with a draft and a published version is offered once, with its status and display label', async () => {
    const zone = await admin.published('zone', { name: 'Zone' });
    await admin.create('spot', { name: 'A', code: '1', zone });
    await admin.published('spot', { name: 'B', zone });
    await admin.update('spot', await admin.published('spot', { name: 'C', zone }), { code: '3' });
    for (const type of ['visit', 'ticket']) {
      const { entries } = await admin.ask(type, 'options', {
        picker: 'spot',
        parents: [[ref(zone)]],
      });
      expect(entries.map(({ label, status }) => [label, status])).toEqual([
        ['C (3)', isStrapi4 ? 'published' : 'modified'],
        ['B', 'published'],
        ['A (1)', 'draft'],
      ]);
    }
  });

  test('an entry that exists only in a second locale is offered there, and to a type without locales', async () => {
    const zone = await admin.create('zone', { name: 'Zone' }, 'fr');
    const spot = await admin.create('spot', { name: 'Coin', zone }, 'fr');
    expect(await admin.options('visit', 'spot', [zone], { locale: 'fr' })).toEqual(['Coin']);
    expect(await admin.options('visit', 'spot', [zone], { locale: 'en' })).toEqual([]);
    expect(await admin.options('ticket', 'spot', [zone])).toEqual(['Coin']);
    const visit = await admin.create('visit', { title: 'Visite', zone, spot }, 'fr');
    const { links } = await admin.ask('visit', 'links', { ref: ref(visit), locale: 'fr' });
    expect(links.spot['']).toMatchObject([{ label: 'Coin', locale: 'fr' }]);
  });

  when(!isStrapi4)(
    'a document in several locales is offered once to a type without locales',
    async () => {
      const zone = await admin.create('zone', { name: 'Zone' });
      const spot = await admin.create('spot', { name: 'Corner', zone });
      await admin.translate('zone', zone, { name: 'Secteur' }, 'fr');
      await admin.translate('spot', spot, { name: 'Coin', zone }, 'fr');
      expect(await admin.options('ticket', 'spot', [zone])).toEqual(['Corner']);
    },
  );
});

describe('rights', () => {
  test('a role limited to its own entries is offered only those, with no field that it cannot read', async () => {
    const zone = await admin.create('zone', { name: 'Zone' });
    await admin.create('spot', { name: 'Theirs', zone });
    const user = await admin.userWith([
      ['visit', 'read', ['zone', 'spot']],
      ['spot', 'read', ['name'], OWN],
      ['spot', 'create', ['name', 'code', 'zone']],
    ]);
    await user.create('spot', { name: 'Mine', code: 'SECRET', zone });
    expect(await user.options('visit', 'spot', [zone])).toEqual(['Mine']);
    expect(await user.options('visit', 'spot', [zone], { search: 'SECRET' })).toEqual([]);
  });

  test('the cascade holds where the role cannot read the linking field, which is not revealed', async () => {
    const user = await admin.userWith([
      ['trip', 'read', ['land', 'town']],
      ['town', 'read', ['name']],
      ['land', 'read', ['name']],
    ]);
    expect(await user.options('trip', 'town', [world.north])).toEqual(names(world.ice, world.snow));
    const request = { picker: 'town', refs: [ref(world.ice)] };
    expect((await user.ask('trip', 'ancestors', request)).ancestors).toEqual({
      [ref(world.ice)]: [[]],
    });
    expect((await admin.ask('trip', 'ancestors', request)).ancestors[ref(world.ice)]).toMatchObject(
      [[{ label: world.north.name }]],
    );
  });

  test('saved links come only from an entry and fields that the role can read', async () => {
    const trip = await admin.create('trip', {
      land: world.north,
      town: world.ice,
      legs: [{ town: world.snow }],
    });
    const partial = await admin.userWith([['trip', 'read', ['town']]]);
    expect((await partial.ask('trip', 'links', { ref: ref(trip) })).links).toEqual({
      town: { '': [{ id: world.ice.id, ref: ref(world.ice), label: ref(world.ice) }] },
    });
    const owner = await admin.userWith([['trip', 'read', ['town'], OWN]]);
    await expect(owner.ask('trip', 'links', { ref: ref(trip) })).rejects.toMatchObject({
      status: 404,
    });
    await expect(partial.options('trip', 'street', [world.ice])).rejects.toMatchObject({
      status: 403,
    });
  });

  test.each([
    'options',
    'entries',
    'links',
    'misfits',
    'ancestors',
    'values',
    'rows',
    'totals',
    'breakdown',
  ])('%s needs a user with rights to the type', async (route) => {
    world.stranger ??= await admin.userWith([['land', 'read', ['name']]]);
    await expect(new Client(strapiUrl).ask('trip', route)).rejects.toMatchObject({ status: 401 });
    await expect(world.stranger.ask('trip', route)).rejects.toMatchObject({ status: 403 });
  });
});

test('a malformed request gets a 400 that names the cause', async () => {
  await expect(
    admin.ask('trip', 'options', { picker: 'constructor', parents: [] }),
  ).rejects.toMatchObject({ status: 400, message: 'Trip has no picker "constructor".' });
  await expect(admin.ask('trip', 'options', { picker: 'town', parents: 3 })).rejects.toMatchObject({
    status: 400,
    message: 'parents: Expected a list.',
  });
  await expect(
    admin.ask('trip', 'entries', { picker: 'town', refs: Array(5001).fill('1') }),
  ).rejects.toMatchObject({ status: 400 });
  expect(await admin.options('trip', 'town', [unique('nothing')])).toEqual([]);
});

test('a dangling mappedBy does not disturb the plugin', async () => {
  expect(await admin.ask('stray', 'totals', { ids: [1] })).toMatchObject({ rows: 0 });
  expect(
    strapi
      .plugin('annotations')
      .service('check')
      .problems()
      .filter(({ file }) => file.includes('stray')),
  ).toEqual([]);
});
