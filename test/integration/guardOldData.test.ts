import { Client, isStrapi4, ref, uid, unique } from '../support/Client';
import { countRows, queriesDuring, refusal, service, signIn } from '../support/server';
import { inTurn, PUBLISHED, rowsOf, storeUnguarded, times } from '../support/writes';

let admin;
beforeAll(async () => (admin = await signIn()));

async function old(type, data, stored) {
  const entry = await admin.create(type, data);
  await storeUnguarded(type, entry, stored);
  return entry;
}

describe('a stored violation', () => {
  test('W11: does not block a password reset', async () => {
    const user = await strapi.db.query('plugin::users-permissions.user').create({
      data: { username: unique('Old!'), email: `${unique('old')}@example.com`, provider: 'local' },
    });
    const users = strapi.service('plugin::users-permissions.user');
    await users.edit(user.id, { resetPasswordToken: user.username });
    const body = {
      code: user.username,
      password: 'Changed123',
      passwordConfirmation: 'Changed123',
    };
    expect(await new Client(strapiUrl).ok('POST', '/api/auth/reset-password', body)).toHaveProperty(
      'jwt',
    );
    expect(await refusal(users.edit(user.id, { username: 'Still!' }))).toHaveProperty('username');
  });

  test('blocks a save only if its inputs change, and is not cloned or newly published', async () => {
    const batch = await old('batch', { cap: 5 }, { qty: 9, grade: 'z' });
    expect(
      await admin.update('batch', batch, { title: 'Edited', qty: 9, cap: 5, grade: 'z' }),
    ).toHaveProperty('title', 'Edited');
    for (const change of [{ qty: 8 }, { cap: 6 }])
      expect(Object.keys(await refusal(admin.update('batch', batch, change)))).toEqual(['qty']);
    for (const write of [
      () => admin.publish('batch', batch),
      () => admin.clone('batch', batch),
      () => admin.bulk('batch', 'bulkPublish', [batch]),
    ])
      expect(Object.keys(await refusal(write()))).toEqual(['grade', 'qty']);
  });

  test('that is already published can be published again, and unpublished', async () => {
    const title = unique('Public');
    const batch = await admin.published('batch', { portions: [{ grams: 1 }] });
    await storeUnguarded('batch', batch, { qty: -1 });
    await admin.update('batch', batch, { title });
    if (!isStrapi4) await admin.publish('batch', batch);
    expect(await countRows('batch', { title, qty: -1, ...PUBLISHED })).toBe(1);
    await admin.entry('POST', 'batch', `/${ref(batch)}/actions/unpublish`, {});
    expect(await countRows('batch', { title, ...PUBLISHED })).toBe(0);
  });

  test('W12: in two locales is put right one locale at a time', async () => {
    const title = unique('Both');
    const en = await admin.create('batch', { title, cap: 5 });
    const fr = await admin.translate('batch', en, { title, cap: 5 }, 'fr');
    for (const entry of [en, fr]) await storeUnguarded('batch', entry, { qty: -1 });
    await admin.update('batch', en, { qty: 1, cap: 6 }, 'en');
    await admin.update('batch', fr, { qty: 2 }, 'fr');
    expect((await rowsOf('batch', { title })).map(({ qty, cap }) => [qty, cap])).toEqual([
      [1, 6],
      [2, 6],
    ]);
  });

  test('in a shared field does not block a translation, which cannot copy one in its own fields', async () => {
    const shared = { cap: 500, grade: 'z' };
    const en = await old('batch', {}, { ...shared, qty: -1 });
    expect(
      Object.keys(await refusal(admin.translate('batch', en, { ...shared, qty: -1 }, 'fr'))),
    ).toEqual(['qty']);
    expect(await admin.translate('batch', en, { ...shared, qty: 1 }, 'fr')).toMatchObject(shared);
  });

  test('in an item stays excused when items move, and excuses no second item', async () => {
    const label = unique('Old');
    const batch = await admin.create('batch', { portions: [{ label, grams: 1 }, { grams: 2 }] });
    await strapi.db.query('fx.portion').updateMany({ where: { label }, data: { grams: 0 } });
    const save = (...grams) =>
      admin.update('batch', batch, { portions: grams.map((each) => ({ grams: each })) });
    await save(2, 0, 3);
    expect(Object.keys(await refusal(save(0, 0)))).toEqual(['portions.1.grams']);
    expect(Object.keys(await refusal(save(-1)))).toEqual(['portions.0.grams']);
  });

  test('of a validator is excused while the fields that it read stay the same', async () => {
    const survey = await old('survey', {}, { title: 'admin', budget: 5000, score: 1 });
    expect(await admin.update('survey', survey, { tint: 'red' })).toHaveProperty('tint', 'red');
    expect(Object.keys(await refusal(admin.update('survey', survey, { budget: 9000 })))).toEqual([
      'score',
    ]);
  });

  test('of a count lets the list shrink from either side, and not grow', async () => {
    const players = await inTurn(7, () => service.create('player', {}));
    const team = await old('team', {}, { players: players.slice(0, 6).map(({ id }) => id) });
    await admin.update('team', team, { name: 'Crowded' });
    await admin.update('team', team, { players: { disconnect: [players[0]] } });
    await service.update('player', players[1], { team: null });
    expect(await refusal(service.update('player', players[6], { team }))).toHaveProperty('team');
    expect(
      await refusal(service.update('team', team, { players: { connect: [players[6]] } })),
    ).toHaveProperty('players');
    expect(await countRows('player', { team: { id: team.id } })).toBe(4);
  });

  test("that a linked entry's own edit made does not block its parent", async () => {
    const boat = await service.create('boat', { tons: 1 });
    const fleet = await service.create('fleet', { limit: 5, boats: [boat] });
    await service.update('boat', boat, { tons: 50, name: 'Pirate' });
    expect(await admin.update('fleet', fleet, { name: 'Renamed' })).toHaveProperty(
      'name',
      'Renamed',
    );
  });
});

test('W16: the guard reads no more rows when a parent has more children', async () => {
  const rowsRead = async (size) => {
    const fleets = [];
    for (const count of [size, size]) {
      const name = unique('Boat');
      await strapi.db
        .query(uid('boat'))
        .createMany({ data: times(count, () => ({ name, tons: 1 })) });
      const boats = await rowsOf('boat', { name });
      fleets.push(
        await strapi.db
          .query(uid('fleet'))
          .create({ data: { limit: 1000, boats: boats.map(({ id }) => id) } }),
      );
    }
    const [first, second] = await rowsOf('boat', { fleet: { id: fleets[0].id } });
    let rows = 0;
    const count = (response, { sql }) => {
      if (/ a\d+\b/.test(sql))
        rows += (response.rows ?? (Array.isArray(response[0]) ? response[0] : response)).length;
    };
    strapi.db.connection.on('query-response', count);
    const renaming = await queriesDuring(() =>
      service.update('fleet', fleets[0], { name: 'Renamed' }),
    );
    await service.update('fleet', fleets[0], { limit: 999 });
    await service.update('boat', first, { fleet: ref(fleets[1]) });
    await service.update('fleet', fleets[1], { boats: { connect: [second] } });
    strapi.db.connection.off('query-response', count);
    expect(renaming.filter((sql) => /boats.* a\d+\b/.test(sql))).toEqual([]);
    return rows;
  };
  const few = await rowsRead(4);
  expect(few).toBeGreaterThan(0);
  expect(await rowsRead(200)).toBe(few);
});
