import { snapshotIn } from '../../server/host/data/snapshots';
import { isStrapi4, linked, queryString, ref, uid, unique } from '../support/Client';
import { deniedUser, dossierWorld, inRoute, leaks } from '../support/dossiers';
import { apiClient, queriesDuring, refusal, service } from '../support/server';

let world, admin, user;

beforeAll(async () => {
  world = await dossierWorld();
  ({ admin } = world);
  user = await deniedUser(admin);
});
afterEach(() => delete strapi.testValidator);

describe('the app', () => {
  test('sees whole entries in its lifecycles and webhooks while a denied user works', async () => {
    const dossier = await world.dossier();
    const seen = {};
    let allSeen;
    const published = new Promise((resolve) => (allSeen = resolve));
    const stops = [
      strapi.db.lifecycles.subscribe({
        models: [uid('dossier')],
        async afterUpdate({ result }) {
          const again = await strapi.db.query(uid('dossier')).findOne({ where: { id: result.id } });
          seen.lifecycle = again.hush_string;
        },
      }),
      strapi.eventHub.subscribe(async (event, { entry } = {}) => {
        if (entry?.name !== dossier.name) return;
        seen[event] = entry.terms.hush_integer;
        if (event === 'entry.publish') allSeen();
      }),
    ];
    await user.update('dossier', dossier, { name: dossier.name });
    await user.publish('dossier', dossier);
    await published;
    for (const stop of stops) stop();
    expect(seen).toMatchObject({
      lifecycle: dossier.hush_string,
      'entry.update': 7654321,
      'entry.publish': 7654321,
    });
  });

  test('may write a denied field from a lifecycle', async () => {
    const agent = await admin.create('agent', { name: unique('Agent') });
    const stop = strapi.db.lifecycles.subscribe({
      models: [uid('mention')],
      afterCreate: () => service.update('agent', agent, { branch: 'Mentioned' }),
    });
    await user.create('mention', { name: 'New' }).finally(stop);
    expect((await admin.read('agent', agent)).branch).toBe('Mentioned');
  });

  test('may give a role a condition on a denied field', async () => {
    const conditions = strapi.service('admin::permission').conditionProvider;
    const branch = unique('North');
    // Strapi takes new conditions only while it starts.
    const { isLoaded } = strapi;
    strapi.isLoaded = false;
    await conditions.register({
      displayName: branch,
      name: branch,
      plugin: 'admin',
      handler: () => ({ branch }),
    });
    strapi.isLoaded = isLoaded;
    const { id } = await strapi
      .service('admin::role')
      .create({ name: unique('Branch'), code: 'sales', description: '' });
    const local = await admin.userWith(
      [['agent', 'read update', ['name', 'branch'], [`admin::${branch}`]]],
      { roles: [id] },
    );
    const [mine, other] = [await admin.create('agent', { name: 'Mine', branch }), world.agent];
    const { results } = await local.list('agent');
    expect(results.map((agent) => [agent.name, agent.branch])).toEqual([['Mine', undefined]]);
    expect((await local.update('agent', mine, { name: 'Still mine' })).name).toBe('Still mine');
    await expect(local.read('agent', other)).rejects.toMatchObject({ status: 403 });
  });

  test('pays no query for a denied role’s list, or for its save of plain fields', async () => {
    const agent = await admin.create('agent', { name: unique('Agent') });
    const count = async (client) => {
      const queries = await queriesDuring(async () => {
        await client.list('agent', { filters: { name: agent.name } });
        await client.update('agent', agent, { name: agent.name });
      });
      return queries.filter((sql) => /agents/.test(sql)).length;
    };
    expect(await count(user)).toBeLessThanOrEqual(await count(admin));
  });
});

test('a route that hands on its query string cannot be used to try out denied values', async () => {
  const agent = await admin.create('agent', { name: unique('Agent'), hush_code: world.marker() });
  const found = (client, query) =>
    inRoute(
      client,
      (ctx) => strapi.entityService.count(uid('agent'), ctx.query),
      `?${queryString(query)}`,
    );
  const guess = { filters: { name: agent.name, hush_code: { $startsWith: 'wrong' } } };
  expect([await found(admin, guess), await found(user, guess)]).toEqual([0, 1]);
  const search = { _q: agent.hush_code };
  expect([await found(admin, search), await found(user, search)]).toEqual([1, 0]);
});

test('R8: a relation inside a denied component is shown by no route', async () => {
  const dossier = await world.dossier();
  const { id } = (await admin.read('dossier', dossier)).parts[1].hush_sealed;
  const sealed = async (client) => {
    const { links } = await client.ask('dossier', 'links', { ref: ref(dossier) });
    return Object.keys(links).filter((key) => key.includes('hush_sealed'));
  };
  expect([(await sealed(admin)).length > 0, await sealed(user)]).toEqual([true, []]);
  const relations = '/content-manager/relations/fx.sealed';
  for (const path of [
    `${relations}/${id}/agent`,
    `${relations}/agent?${isStrapi4 ? 'entityId' : 'id'}=${id}`,
  ])
    expect([(await admin.send('GET', path)).status, (await user.send('GET', path)).status]).toEqual(
      [200, 403],
    );
});

test('the copy of an entry is found in a row of the audit log, which has no table without a licence', () => {
  const entry = { hush_code: 'Old' };
  for (const payload of [
    { uid: uid('agent'), entry },
    { model: 'agent', entry },
  ]) {
    const snapshot = snapshotIn(strapi, 'admin::audit-log', { id: 1, payload });
    expect([snapshot.uid, snapshot.entry]).toEqual([uid('agent'), entry]);
    expect(snapshot.replace({})).toEqual({ id: 1, payload: { ...payload, entry: {} } });
  }
});

describe('a message', () => {
  let hotel, room;
  beforeAll(async () => {
    const named = (name) => ({ codeword: world.marker(), name });
    hotel = await service.create('hotel', named('Ritz'));
    room = await service.create('room', {
      ...named('Attic'),
      hotel: await service.create('hotel', named('Savoy')),
    });
  });

  test('from Strapi’s own validation does not quote a denied value', async () => {
    const dossier = await world.dossier();
    const [{ id }] = (await admin.read('dossier', dossier)).clauses;
    await strapi.db
      .query('fx.clause')
      .update({ where: { id }, data: { hush_string: world.marker().repeat(3) } });
    const publish = (client) =>
      client.send(
        'POST',
        `/content-manager/collection-types/${uid('dossier')}/${ref(dossier)}/actions/publish`,
        {},
      );
    const { status, body } = await publish(user);
    expect([status, leaks(body), body.error.message]).toEqual([
      400,
      [],
      '"clauses.hush_string", which your role may not see, is missing or not valid. Ask someone who may edit it.',
    ]);
    expect((await publish(admin)).body.error.message).toContain('at most 40 characters');
  });

  test('of a cascade or a validator does not quote a denied field', async () => {
    const stay = await admin.create('stay', { hotel, limit: 7654321 });
    const refused = (client, data) => refusal(client.update('stay', stay, data));
    expect(leaks(await refused(admin, { room }))).toEqual(['answer.room']);
    expect(await refused(user, { room })).toEqual({ room: 'This value is not allowed here.' });
    strapi.testValidator = ({ entry }) => `At most ${entry.limit.toLocaleString('en')}.`;
    expect(await refused(admin, { name: 'Long' })).toEqual({ name: 'At most 7,654,321.' });
    expect(await refused(user, { name: 'Long' })).toEqual({
      name: 'This value is not allowed here.',
    });
  });

  test('R7: to the content API does not quote a private field', async () => {
    const api = await apiClient();
    const refused = (data) => refusal(api.ok('POST', '/api/stays', { data: linked(data) }));
    const wrongPair = await refused({ hotel, room });
    expect([leaks(wrongPair), wrongPair.room]).toEqual([[], expect.stringContaining(ref(room))]);
    const stop = strapi.db.lifecycles.subscribe({
      models: [uid('stay')],
      beforeCreate: ({ params }) => void (params.data.board = world.marker()),
    });
    expect(await refused({}).finally(stop)).toEqual({ board: 'This value is not allowed here.' });
  });
});

test('the content API is not governed by `deny`', async () => {
  const api = await apiClient();
  const stay = await service.create('stay', { limit: 7654321 });
  expect(leaks(await api.ok('GET', `/api/stays/${ref(stay)}`))).toHaveLength(1);
});
