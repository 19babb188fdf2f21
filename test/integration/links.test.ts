import { isStrapi4, makeWorld, ref, uid, unique } from '../support/Client';
import { signIn } from '../support/server';

const COUNT = 6001;

let admin, world, basket, crowd;

const labels = (entries) => entries.map(({ label }) => label);
const namesOf = (rows) => rows.map(({ name }) => name);

async function insertLinks(type, field, pairs) {
  const { joinTable } = strapi.db.metadata.get(type).attributes[field];
  const rows = pairs.map(([source, target], index) => ({
    [joinTable.joinColumn.name]: source,
    [joinTable.inverseJoinColumn.name]: target,
    ...(joinTable.orderColumnName && { [joinTable.orderColumnName]: index + 1 }),
  }));
  await strapi.db.connection.batchInsert(joinTable.name, rows, 250);
}

beforeAll(async () => {
  admin = await signIn();
  world = await makeWorld(admin);
  const { ice, snow } = world;
  const land = await admin.create('land', { name: unique('Vast') });
  const tag = unique('Crowd');
  const { tableName } = strapi.db.metadata.get(uid('town'));
  const rows = Array.from({ length: COUNT }, (_, index) => ({
    name: `${tag} ${index}`,
    ...(!isStrapi4 && { document_id: `${tag}${index}`, published_at: new Date() }),
  }));
  await strapi.db.connection.batchInsert(tableName, rows, 250);
  // The links are in the opposite order of the ids.
  crowd = await strapi.db
    .query(uid('town'))
    .findMany({ where: { name: { $startsWith: tag } }, orderBy: { id: 'desc' } });
  await insertLinks(
    uid('town'),
    'land',
    crowd.map(({ id }, index) => [id, index < 3 ? world.south.id : land.id]),
  );
  basket = await admin.create('basket', {
    land: world.north,
    stages: [{ towns: [snow, ice] }, {}, {}],
  });
  world.vast = land;
  const linksOf = (id, towns) => towns.map((town) => [id, town.id]);
  await insertLinks(uid('basket'), 'towns', linksOf(basket.id, crowd));
  await insertLinks('fx.stage', 'towns', linksOf(basket.stages[1].id, crowd.slice(0, 150)));
});

afterAll(async () => {
  const { tableName } = strapi.db.metadata.get(uid('town'));
  await strapi.db
    .connection(tableName)
    .whereBetween('id', [crowd.at(-1).id, crowd[0].id])
    .del();
});

describe('P13: an entry with thousands of links', () => {
  test("gets the last page of each relation, in the links' order, with the total", async () => {
    const { links, totals } = await admin.ask('basket', 'links', { ref: ref(basket) });
    const [few, many, none] = basket.stages.map(({ id }) => id);
    expect(labels(links.towns[''])).toEqual(namesOf(crowd.slice(-100)));
    expect(labels(links['stages.towns'][few])).toEqual([world.snow.name, world.ice.name]);
    expect(labels(links['stages.towns'][many])).toEqual(namesOf(crowd.slice(50, 150)));
    expect(links['stages.towns'][none]).toEqual([]);
    expect(totals).toEqual({ towns: { '': COUNT }, 'stages.towns': { [many]: 150 } });
  });

  test('gets the earlier links by pages, and none of an item that is not its own', async () => {
    const itemId = basket.stages[1].id;
    const page = (page, entry = basket) => admin.ask('basket', 'links', { ref: ref(entry), page });
    const second = await page({ picker: 'towns', skip: 100, limit: 5000 });
    expect(labels(second.links.towns[''])).toEqual(namesOf(crowd.slice(-5100, -100)));
    const ofItem = { picker: 'stages.towns', itemId, skip: 100, limit: 100 };
    expect(labels((await page(ofItem)).links['stages.towns'][itemId])).toEqual(
      namesOf(crowd.slice(0, 50)),
    );
    expect(await page(ofItem, await admin.create('basket', {}))).toEqual({
      links: { 'stages.towns': {} },
    });
  });

  test('has its misfits found, whether they are listed or saved', async () => {
    const check = (land, more) => ({ picker: 'towns', parents: [[ref(land)]], refs: [], ...more });
    const saved = { ref: ref(basket), limit: 10 };
    const answer = await admin.ask('basket', 'misfits', {
      checks: [
        check(world.vast, { refs: crowd.map(ref) }),
        check(world.vast, { saved }),
        check(world.south, { saved }),
      ],
    });
    expect(answer.misfits).toEqual([crowd.slice(0, 3).map(ref), [], []]);
    expect([1, 2].map((at) => [answer.saved[at].total, labels(answer.saved[at].entries)])).toEqual([
      [3, namesOf(crowd.slice(0, 3))],
      [COUNT - 3, namesOf(crowd.slice(-10))],
    ]);
  });

  test('tells a user nothing of saved misfits in a field or target that they cannot read', async () => {
    const checks = [
      {
        picker: 'towns',
        parents: [[ref(world.north)]],
        refs: [],
        saved: { ref: ref(basket), limit: 10 },
      },
    ];
    const noTarget = await admin.userWith([['basket', 'read', ['towns']]]);
    const noField = await admin.userWith([
      ['basket', 'read', ['title']],
      ['basket', 'create', ['towns']],
      ['town', 'read', ['name']],
    ]);
    for (const user of [noTarget, noField])
      expect((await user.ask('basket', 'misfits', { checks })).saved).toEqual({
        0: { total: 0, entries: [] },
      });
  });
});

test('R8: a relation inside a denied component is not shown, at any depth', async () => {
  const secret = { town: world.ice };
  const locker = await admin.create('locker', {
    secret,
    things: [{ __component: 'fx.coat', town: world.snow, secret, linings: [{ secret }] }],
  });
  const role = await strapi.db.query('admin::role').findOne({ where: { name: 'Sales' } });
  const sales = await admin.userWith(
    [
      ['locker', 'read', ['title', 'secret.town', 'things']],
      ['town', 'read', ['name']],
    ],
    { roles: [role.id] },
  );
  const shownTo = async (user, page) => {
    const { links } = await user.ask('locker', 'links', { ref: ref(locker), page });
    return Object.values(links).flatMap((byItem) => labels(Object.values(byItem).flat()));
  };
  expect(await shownTo(admin)).toHaveLength(4);
  expect(await shownTo(sales)).toEqual([world.snow.name]);
  const itemId = locker.things[0].secret.id;
  const page = { picker: 'things[fx.coat].secret.town', itemId, skip: 0, limit: 5 };
  expect(await shownTo(admin, page)).toEqual([world.ice.name]);
  const refused = (error) => (error.status === 403 ? [] : Promise.reject(error));
  expect(await shownTo(sales, page).catch(refused)).toEqual([]);
});
