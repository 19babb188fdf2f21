import { isStrapi4, makeWorld, ref, unique } from '../support/Client';
import { apiClient, countRows, service, signIn } from '../support/server';
import { inTurn, outcomesOf, PUBLISHED, rowsOf, tally, times, updateIn } from '../support/writes';

const WRITERS = 50;
let admin, world;

beforeAll(async () => {
  admin = await signIn();
  world = await makeWorld(admin);
});

const race = async (write, writers = WRITERS) => tally(await outcomesOf(times(writers, write)));
const inOwnTransaction = (write) =>
  strapi.db.transaction(async () => (await countRows('plain'), write()));

/** Every write was accepted or refused, with no other error. */
const expectNoErrors = (counts) =>
  expect(Object.keys(counts).filter((key) => key !== 'ok' && key !== 'refused')).toEqual([]);

async function expectRightPair(type, { id }) {
  const [{ land, town }] = await rowsOf(type, { id }, { land: true, town: { populate: ['land'] } });
  if (town) expect(land?.id).toBe(town.land.id);
  for (const field of ['land', 'town']) {
    const { name, joinColumn } = strapi.db.metadata.get(`api::${type}.${type}`).attributes[field]
      .joinTable;
    expect((await strapi.db.connection(name).where(joinColumn.name, id)).length).toBeLessThan(2);
  }
}

describe.each([
  ['without locales', 'trip'],
  ['with locales', 'batch'],
])('one entry %s', (_name, type) => {
  const changes = () => {
    const { north, south, ice, sand } = world;
    return [
      { land: south },
      { town: ice },
      { land: north },
      { town: sand },
      { town: null },
      { land: south, town: sand },
    ];
  };

  test('W8: of a new parent and a new child that do not fit, one is refused', async () => {
    for (let round = 0; round < 8; round += 1) {
      const entry = await admin.create(type, { land: world.north });
      const counts = await race(
        (index) => admin.update(type, entry, changes()[(index + round) % 2]),
        2,
      );
      expect(counts).toEqual({ ok: 1, refused: 1 });
    }
  });

  test.each([
    ['services', (write) => write()],
    ["callers' transactions", inOwnTransaction],
  ])(`${WRITERS} writers in %s leave no wrong pair`, async (_way, within) => {
    const entry = await service.create(type, { land: world.north });
    // A caller that read before others wrote may add a second link, also without the plugin.
    const choices = within === inOwnTransaction ? changes().slice(0, 2) : changes();
    const counts = await race((index) =>
      within(() => service.update(type, entry, choices[index % choices.length])),
    );
    expectNoErrors(counts);
    expect(counts.ok).toBeGreaterThan(0);
    await expectRightPair(type, entry);
  });
});

test(`${WRITERS} writers on two locales keep a rule between a shared and a translated field`, async () => {
  const title = unique('Shared');
  const en = await admin.create('batch', { title, cap: 9, qty: 0 });
  const fr = await admin.translate('batch', en, { title, cap: 9, qty: 0 }, 'fr');
  expectNoErrors(
    await race((index) =>
      index % 2
        ? admin.update('batch', en, { cap: (index * 7) % 10 }, 'en')
        : admin.update('batch', fr, { qty: (index * 3) % 10 }, 'fr'),
    ),
  );
  const rows = await rowsOf('batch', { title });
  expect(rows.map(({ qty, cap }) => qty <= cap)).toEqual([true, true]);
});

test(`${WRITERS} writers who save and publish one entry leave one published version`, async () => {
  const [title, api] = [unique('Live'), await apiClient()];
  const batch = await admin.published('batch', { title, land: world.north });
  const changes = [{ land: ref(world.south) }, { town: ref(world.ice) }, { qty: 1 }];
  expectNoErrors(
    await race((index) =>
      index % 2 || isStrapi4
        ? api.ok('PUT', `/api/batchs/${ref(batch)}`, { data: changes[index % 3] })
        : admin.entry('POST', 'batch', `/${ref(batch)}/actions/publish`, changes[index % 3]),
    ),
  );
  expect(await countRows('batch', { title, ...PUBLISHED })).toBe(1);
  for (const row of await rowsOf('batch', { title })) await expectRightPair('batch', row);
});

describe('both sides of a relation', () => {
  test('W9: an entry moves while its old town connects it', async () => {
    const { north, south, ice, snow, sand } = world;
    for (let round = 0; round < 8; round += 1) {
      const trip = await service.create('trip', { land: north, town: round % 2 ? snow : null });
      const writes = [
        () => service.update('trip', trip, { land: south, town: sand }),
        () => service.update('town', ice, { trips: { connect: [trip] } }),
      ];
      const counts = await race((index) => writes[(index + (round >> 1)) % 2](), 2);
      expectNoErrors(counts);
      await expectRightPair('trip', trip);
      expect(await admin.linksOf('trip', trip, 'town')).toEqual([sand.name]);
    }
  });

  test(`${WRITERS} writers on three entries, their parents and their children`, async () => {
    const { north, south, ice, snow, sand } = world;
    const trips = await inTurn(3, () => service.create('trip', { land: north, town: ice }));
    const writes = [
      (trip) => service.update('trip', trip, { land: south, town: sand }),
      (trip) => service.update('town', ice, { trips: { connect: [trip] } }),
      (trip) => service.update('trip', trip, { land: north, town: snow }),
      (trip) => service.update('land', south, { trips: { connect: [trip] } }),
      () => service.update('town', sand, { trips: { connect: trips } }),
    ];
    expectNoErrors(await race((index) => writes[index % 5](trips[index % 3])));
    for (const trip of trips) await expectRightPair('trip', trip);
  });

  test('entries that link to each other at once', async () => {
    const clerks = await inTurn(4, async () =>
      service.create('clerk', { desk: await service.create('desk', {}) }),
    );
    const link = (index) =>
      service.update('clerk', clerks[index % 4], { deputy: clerks[(index % 4) ^ 1] });
    // Stock Strapi 5 deadlocks here on MariaDB, so only the guard's own transaction is held to it.
    expect(await race(link, isStrapi4 ? WRITERS : 1)).toEqual({ ok: isStrapi4 ? WRITERS : 1 });
  });
});

describe.each([
  ['without locales', 'team', 'player', undefined],
  ['with drafts and locales', 'squad', 'member', 'en'],
])('one parent that takes three children, %s', (_name, parent, child, locale) => {
  const sizeOf = ({ id }) => countRows(child, { [parent]: { id } });

  test('W10: two new children are both accepted', async () => {
    for (let round = 0; round < 6; round += 1) {
      const team = await service.create(parent, {});
      expect(await race(() => service.create(child, { [parent]: team }), 2)).toEqual({ ok: 2 });
    }
  });

  test.each([
    ['the admin', (team) => admin.create(child, { [parent]: team })],
    [
      "callers' transactions",
      (team) => inOwnTransaction(() => service.create(child, { [parent]: team })),
    ],
  ])(`of ${WRITERS} new children from %s, three are accepted`, async (_way, create) => {
    const team = await service.create(parent, {});
    expect(await race(() => create(team))).toEqual({ ok: 3, refused: WRITERS - 3 });
    expect(await sizeOf(team)).toBe(3);
  });

  test(`${WRITERS} writers move children between parents, from both sides`, async () => {
    const teams = await inTurn(3, () => service.create(parent, {}));
    const players = await inTurn(7, (index) =>
      service.create(child, { [parent]: teams[index % 3] }),
    );
    const counts = await race((index) => {
      const [team, player] = [teams[(index >> 1) % 3], players[index % 7]];
      return index % 2
        ? updateIn(locale, child, player, { [parent]: team })
        : updateIn(locale, parent, team, { [`${child}s`]: { connect: [player] } });
    });
    expectNoErrors(counts);
    const sizes = await inTurn(3, (index) => sizeOf(teams[index]));
    expect([Math.max(...sizes), sizes.reduce((a, b) => a + b)]).toEqual([3, 7]);
  });

  test("callers' transactions that fill two parents in opposite orders do not deadlock", async () => {
    const teams = await inTurn(2, () => service.create(parent, {}));
    const counts = await race(
      (index) =>
        strapi.db.transaction(async () => {
          for (const team of index % 2 ? teams : teams.toReversed())
            await service.create(child, { [parent]: team });
        }),
      6,
    );
    expect(counts).toEqual({ ok: 3, refused: 3 });
  });
});

test('editors publish a parent and its children at once', async () => {
  const name = unique('Out');
  const squads = await inTurn(3, () => admin.create('squad', { name }));
  const members = await inTurn(9, (index) =>
    admin.create('member', { name, squad: squads[index % 3] }),
  );
  const entries = [
    ...members.map((member) => ['member', member]),
    ...squads.map((squad) => ['squad', squad]),
  ];
  expect(await race((index) => admin.publish(...entries[(index * 5) % 12]), 12)).toEqual({
    ok: 12,
  });
  expect(await countRows('member', { name, ...PUBLISHED, squad: PUBLISHED })).toBe(9);
});
