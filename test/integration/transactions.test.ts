import { isStrapi4, makeWorld, uid, unique } from '../support/Client';
import {
  countRows,
  eventsDuring,
  queriesDuring,
  refusal,
  service,
  signIn,
  when,
} from '../support/server';

let admin, world, wrong, message;

beforeAll(async () => {
  admin = await signIn();
  world = await makeWorld(admin);
  wrong = { land: world.north, town: world.sand };
  message = `“${world.sand.name}” does not belong to land “${world.north.name}”.`;
});

describe('transactions', () => {
  test('a caller that catches the refusal commits its other writes, and only their events fire', async () => {
    const title = unique('Caught');
    const events = await eventsDuring(title, () =>
      strapi.db.transaction(async () => {
        const data = [
          { title: `${title} before` },
          { title: `${title} bad`, ...wrong, legs: [{ label: title }] },
          { title: `${title} after` },
        ];
        await Promise.allSettled(data.map((each) => service.create('trip', each)));
      }),
    );
    expect(events.sort()).toEqual([`entry.create ${title} after`, `entry.create ${title} before`]);
    expect([
      await countRows('trip', { title: { $startsWith: title } }),
      await strapi.db.query('fx.leg').count({ where: { label: title } }),
    ]).toEqual([3, 0]);
  });

  test("an accepted write fires no event if the caller's transaction is rolled back", async () => {
    const title = unique('Undone');
    const work = async () => {
      await service.create('trip', { title });
      throw new Error('Changed my mind.');
    };
    expect(
      await eventsDuring(title, () =>
        expect(strapi.db.transaction(work)).rejects.toThrow('Changed my mind.'),
      ),
    ).toEqual([]);
  });

  const racers = {
    'two updates': [
      (trip) => service.update('trip', trip, { land: world.south }),
      (trip) => service.update('trip', trip, { town: world.ice }),
    ],
    'two callers that have read before': [{ land: 'south' }, { town: 'ice' }].map(
      (change) => (trip) =>
        strapi.db.transaction(async () => {
          await countRows('trip');
          await service.update(
            'trip',
            trip,
            Object.fromEntries(Object.entries(change).map(([key, name]) => [key, world[name]])),
          );
        }),
    ),
    'an update and a write from the other side': [
      (trip) => service.update('trip', trip, { land: world.south }),
      (trip) => service.update('town', world.ice, { trips: { connect: [trip] } }),
    ],
  };
  test.each(Object.keys(racers))(
    '%s, one to the parent and one to the child, cannot leave a wrong pair',
    async (name) => {
      for (let round = 0; round < 6; round += 1) {
        const trip = await service.create('trip', { land: world.north });
        const outcomes = await Promise.allSettled(
          (round % 2 ? racers[name] : racers[name].toReversed()).map((race) => race(trip)),
        );
        const [[land], [town]] = [
          await admin.linksOf('trip', trip, 'land'),
          await admin.linksOf('trip', trip, 'town'),
        ];
        expect([
          [world.south.name, undefined],
          [world.north.name, world.ice.name],
        ]).toContainEqual([land, town]);
        expect(outcomes.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
      }
    },
  );
});

describe('queries', () => {
  const ours = (queries) => queries.filter((sql) => / a\d+\b/.test(sql));

  test('do not grow with the number of component items', async () => {
    const save = async (count) =>
      ours(
        await queriesDuring(() =>
          service.create('trip', {
            land: world.north,
            legs: Array(count).fill({ town: world.ice, street: world.high }),
          }),
        ),
      );
    const few = await save(2);
    expect(few.length).toBeGreaterThan(0);
    expect(await save(20)).toHaveLength(few.length);
  });

  test('a type with no annotations gets none, and no annotations in the admin', async () => {
    const queries = await queriesDuring(async () => {
      await admin.update('plain', await admin.create('plain', { name: 'Plain' }), { amount: 1 });
      await admin.list('plain');
    });
    expect([ours(queries), await admin.info('plain')]).toEqual([[], undefined]);
  });

  when(!isStrapi4)('the Entity Service of Strapi 5 is guarded too', async () => {
    expect(
      await refusal(
        strapi.entityService.create(uid('trip'), {
          data: { land: world.north.id, town: world.sand.id },
        }),
      ),
    ).toEqual({ town: message });
  });
});
