import { isStrapi4, linked, makeWorld, ref, REF, uid, unique } from '../support/Client';
import { apiClient, countRows, eventsDuring, refusal, service, signIn } from '../support/server';

let admin, api, world, wrong, message;

beforeAll(async () => {
  admin = await signIn();
  api = await apiClient();
  world = await makeWorld(admin);
  wrong = { land: world.north, town: world.sand };
  message = `“${world.sand.name}” does not belong to land “${world.north.name}”.`;
});

/** An entry whose town has since moved to another land. */
async function stranded(title) {
  const town = await admin.create('town', { name: 'Mover', land: world.north });
  const trip = await admin.create('trip', { title, land: world.north, town });
  return { trip, move: () => admin.update('town', town, { land: world.south }) };
}

describe('a wrong pair is refused whole, naming both values', () => {
  const ways = {
    'the admin': (data) => admin.create('trip', data),
    REST: (data) => api.ok('POST', '/api/trips', { data: linked(data) }),
    "Strapi's service": (data) => service.create('trip', data),
    'a clone': async (data) =>
      admin.clone('trip', await admin.create('trip', { land: world.north }), {
        title: data.title,
        town: { connect: [{ id: data.town.id }] },
      }),
  };
  test.each(Object.keys(ways))('from %s, with no row and no event', async (way) => {
    const title = unique('Refused');
    const events = await eventsDuring(title, async () =>
      expect(await refusal(ways[way]({ title, ...wrong }))).toEqual({ town: message }),
    );
    expect([await countRows('trip', { title }), events]).toEqual([0, []]);
  });

  test('from GraphQL', async () => {
    const title = unique('Refused');
    const fields = isStrapi4 ? 'data { id }' : 'documentId';
    const { body } = await api.send('POST', '/graphql', {
      query: `mutation { createTrip(data: { title: "${title}", land: "${ref(wrong.land)}", town: "${ref(wrong.town)}" }) { ${fields} } }`,
    });
    expect(body.errors[0].message).toBe(message);
    expect(await countRows('trip', { title })).toBe(0);
  });

  test('in a partial update of either field, which leaves the entry as it was', async () => {
    const trip = await admin.create('trip', { title: 'Kept', land: world.south, town: world.sand });
    expect(await refusal(admin.update('trip', trip, { title: 'Lost', land: world.north }))).toEqual(
      { town: message },
    );
    expect(
      await refusal(service.update('trip', trip, { town: { connect: [world.ice] } })),
    ).toHaveProperty('town');
    expect([
      (await admin.read('trip', trip)).title,
      await admin.linksOf('trip', trip, 'land'),
    ]).toEqual(['Kept', [world.south.name]]);
  });

  test('from the other side of a two-way relation, whether that is the child or the parent', async () => {
    const trip = await admin.create('trip', { title: 'Far', land: world.north, town: world.ice });
    const link = { [REF]: trip[REF] };
    expect(await refusal(admin.update('town', world.sand, { trips: { connect: [link] } }))).toEqual(
      { trips: `Trip “Far”: ${message}` },
    );
    expect(
      await refusal(admin.update('land', world.south, { trips: { connect: [link] } })),
    ).toHaveProperty('trips');
    expect(
      await refusal(admin.update('land', world.north, { trips: { disconnect: [link] } })),
    ).toEqual({ trips: `Trip “Far”: “${world.ice.name}” needs a value in land.` });
    await admin.update('town', world.snow, { trips: { connect: [link] } });
    expect(await admin.linksOf('trip', trip, 'town')).toEqual([world.snow.name]);
  });

  test('in single, repeatable and nested components and dynamic zones, each on its own path', async () => {
    const { north, ice, sand, high, only } = world;
    const faults = await refusal(
      admin.create('trip', {
        land: north,
        start: { town: sand },
        legs: [
          { town: ice, street: high },
          { town: ice, street: only, halts: [{ street: high }, { street: only, detour: sand }] },
        ],
        blocks: [
          { __component: 'fx.note', text: 'First' },
          { __component: 'fx.hop', ...wrong },
        ],
      }),
    );
    expect(Object.keys(faults).sort()).toEqual([
      'blocks.1.town',
      'legs.1.halts.1.detour',
      'legs.1.halts.1.street',
      'legs.1.street',
      'start.town',
    ]);
  });

  test('in a single type', async () => {
    expect(
      await refusal(
        admin.ok('PUT', `/content-manager/single-types/${uid('office')}`, linked(wrong)),
      ),
    ).toEqual({ town: message });
  });

  test('without the labels that the writer may not read', async () => {
    const editor = await admin.userWith([['trip', 'create read', ['land', 'town']]]);
    const expected = {
      town: `“${ref(world.sand)}” does not belong to land “${ref(world.north)}”.`,
    };
    expect(await refusal(editor.create('trip', wrong))).toEqual(expected);
  });

  test('without the labels that an API token may not find', async () => {
    const writer = await apiClient(['api::visit.visit.update', 'api::spot.spot.find']);
    const zone = await admin.create('zone', { name: 'Hidden' });
    const spot = await admin.create('spot', {
      name: 'Shown',
      zone: await admin.create('zone', {}),
    });
    const visit = await admin.create('visit', { zone });
    const write = writer.ok('PUT', `/api/visits/${ref(visit)}?status=draft`, {
      data: linked({ spot }),
    });
    expect(await refusal(write)).toEqual({
      spot: `“Shown” does not belong to zone “${ref(zone)}”.`,
    });
  });
});

describe('every form of cascade is enforced', () => {
  const refused = async (data) => Object.keys(await refusal(admin.create('plan', data)));

  test('to-many, several parents, a scalar, "where" and a long "via"', async () => {
    const { north, south, ice, sand, dust, high } = world;
    await admin.create('plan', {
      lands: [north, south],
      towns: [ice, sand],
      land: north,
      kind: 'indoor',
      venue: ice,
      avenue: high,
    });
    expect(await refused({ lands: [north], towns: [ice, sand] })).toEqual(['towns']);
    expect(await refused({ land: north, kind: 'outdoor', venue: ice })).toEqual(['venue']);
    expect(
      await refusal(admin.create('plan', { land: south, kind: 'outdoor', venue: dust })),
    ).toEqual({ venue: `“${dust.name}” cannot be chosen here.` });
    expect(await refused({ land: south, avenue: high })).toEqual(['avenue']);
    expect(
      await refused({
        tour: await admin.create('tour', { name: 'Tour', towns: [ice] }),
        stopover: sand,
      }),
    ).toEqual(['stopover']);
  });

  test('a child needs its parent, unless "whenEmpty" is "all" or "enforce" is off', async () => {
    expect(await refused({ avenue: world.high })).toEqual(['avenue']);
    expect(
      await admin.create('plan', { anyTown: world.ice, land: world.north, suggested: world.sand }),
    ).toHaveProperty('id');
    expect(await refused({ anyLand: world.south, anyTown: world.ice })).toEqual(['anyTown']);
  });

  test('between types with and without drafts and locales', async () => {
    const [zone, other] = [
      await admin.published('zone', { name: 'One' }),
      await admin.published('zone', { name: 'Two' }),
    ];
    const spot = await admin.published('spot', { name: 'Spot', zone });
    for (const type of ['visit', 'ticket']) {
      const entry = await admin.create(type, { zone, spot });
      if (type === 'visit') await admin.publish(type, entry);
      expect(await refusal(admin.update(type, entry, { zone: other }))).toEqual({
        spot: '“Spot” does not belong to zone “Two”.',
      });
    }
  });

  test('a new translation starts empty, and a shared parent cannot strand another locale', async () => {
    const visit = await admin.create('visit', { title: 'Visit', kind: 'indoor' });
    await admin.translate(
      'visit',
      visit,
      { title: 'Visite', kind: 'indoor', town: world.ice },
      'fr',
    );
    expect((await refusal(admin.update('visit', visit, { kind: 'outdoor' }))).town).toMatch(
      /^In the locale fr: /,
    );
    expect((await admin.read('visit', visit)).kind).toBe('indoor');
  });
});

describe('an entry that a moved town strands', () => {
  test('can have its other fields saved, but cannot be cloned or newly published', async () => {
    const { trip, move } = await stranded('Old');
    await move();
    expect(
      (await admin.update('trip', trip, { title: 'Edited', land: { connect: [], disconnect: [] } }))
        .title,
    ).toBe('Edited');
    expect(await refusal(admin.clone('trip', trip, { title: 'Copy' }))).toHaveProperty('town');
    expect(await refusal(admin.publish('trip', trip))).toHaveProperty('town');
  });

  test('stays editable once published', async () => {
    const { trip, move } = await stranded('Public');
    await admin.publish('trip', trip);
    await move();
    await admin.update('trip', trip, { title: 'Still public' });
    if (!isStrapi4) await admin.publish('trip', trip);
    expect(
      await countRows('trip', { title: 'Still public', publishedAt: { $notNull: true } }),
    ).toBe(1);
    await admin.entry('POST', 'trip', `/${ref(trip)}/actions/unpublish`, {});
  });

  test('stops a bulk publish whole, with no event', async () => {
    const title = unique('Bulk');
    const [first, { trip, move }, last] = [
      await admin.create('trip', { title }),
      await stranded(title),
      await admin.create('trip', { title }),
    ];
    await move();
    const events = await eventsDuring(title, () =>
      refusal(admin.bulk('trip', 'bulkPublish', [first, trip, last])),
    );
    expect([
      await countRows('trip', { title, publishedAt: { $notNull: true } }),
      events.filter((event) => event.includes('publish')),
    ]).toEqual([0, []]);
    await admin.bulk('trip', 'bulkPublish', [first, last]);
    expect(await countRows('trip', { title, publishedAt: { $notNull: true } })).toBe(2);
  });
});
