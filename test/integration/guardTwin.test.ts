import { isStrapi4, uid, unique } from '../support/Client';
import { countRows, onSqlite, refusal, service } from '../support/server';
import {
  outcomesOf,
  rowsOf,
  signal,
  updateIn,
  withLifecycles,
  withMiddleware,
} from '../support/writes';

/** "job" has rules, and "chore" is the same type without. Each pattern of an app's code runs on both. */
const [GUARDED, TWIN] = ['job', 'chore'];

const raw = () => strapi.db.connection.raw('select 1').then(() => 'answered');
const log = (name) => service.create('plain', { name });
const logged = (name) => countRows('plain', { name });
const outcome = async (write) => (await outcomesOf([write]))[0];

/** Creates an entry while a lifecycle does something, and gives what that came to. */
const inLifecycle = (event, act, { awaited }) =>
  async function (type, title) {
    let done;
    const hook = ({ params, result }) => {
      if (params.data.title !== title) return undefined;
      done = act({ type, title, result });
      return awaited ? done : undefined;
    };
    await withLifecycles(type, { [event]: hook }, () => service.create(type, { title }));
    return [await done, await countRows(type, { title })];
  };

const writesLog = async ({ title }) => (await log(title), logged(title));
const writesOwnType = async ({ type, title }) => {
  await service.create(type, { title: `${title} copy`, qty: 1 });
  return countRows(type, { title: `${title} copy` });
};
const readsOwnRow = ({ type, title }) => countRows(type, { title });
const updatesOwnRow = async ({ type, result }) =>
  (await service.update(type, result, { tally: 7 })).tally;
const writesInSteps = async ({ title }) => {
  for (let step = 0; step < 5; step += 1)
    await strapi.db.query(uid('plain')).create({ data: { name: title } });
  return logged(title);
};

/** The same, but the lifecycle's work goes on only when the write has returned. */
const later = (act) => async (type, title) => {
  const returned = signal();
  let done;
  const afterCreate = ({ params, result }) => {
    if (params.data.title === title) done = returned.given.then(() => act({ type, title, result }));
  };
  await withLifecycles(type, { afterCreate }, () => service.create(type, { title }));
  returned.give();
  return done;
};

const inMiddleware = (middleware) => async (type, title) => {
  let seen;
  const around = async (params, next) => {
    if (params.data?.title !== title) return next();
    let result;
    seen = await middleware({ type, title, params, next: async () => (result = await next()) });
    return result;
  };
  await withMiddleware(type, around, () => service.create(type, { title }));
  return seen;
};

const inListener = (act) => async (type, title) => {
  const heard = signal();
  const stop = strapi.eventHub.on('entry.create', ({ entry }) => {
    if (entry?.title === title) heard.give(act({ type, title, result: entry }));
  });
  await service.create(type, { title });
  return heard.given.finally(stop);
};

const failing = (event) => async (type, title) => {
  const hook = async () => {
    await log(title);
    throw new Error('The hook said no.');
  };
  const ended = await withLifecycles(type, { [event]: hook }, () =>
    outcome(service.create(type, { title })),
  );
  return [ended, await countRows(type, { title }), await logged(title)];
};

const rolledBack = (begin) =>
  inLifecycle('afterCreate', async ({ title }) => (await begin(title), logged(title)), {
    awaited: true,
  });

/**
 * Each pattern with what it gives. `only4` marks those that stock Strapi 5 cannot do reliably itself,
 * as its lifecycles run in a transaction; there only the guarded type is tried.
 */
const PATTERNS = [
  [
    'beforeCreate awaits a write',
    inLifecycle('beforeCreate', writesLog, { awaited: true }),
    [1, 1],
  ],
  ['afterCreate awaits a write', inLifecycle('afterCreate', writesLog, { awaited: true }), [1, 1]],
  [
    'afterCreate awaits a write to its own type',
    inLifecycle('afterCreate', writesOwnType, { awaited: true }),
    [1, 1],
  ],
  [
    'afterCreate awaits an update of its own entry',
    inLifecycle('afterCreate', updatesOwnRow, { awaited: true }),
    [7, 1],
  ],
  ['afterCreate awaits a read', inLifecycle('afterCreate', readsOwnRow, { awaited: true }), [1, 1]],
  [
    'afterCreate starts a read',
    inLifecycle('afterCreate', readsOwnRow, { awaited: false }),
    [1, 1],
    'only4',
  ],
  [
    'beforeCreate starts a write',
    inLifecycle('beforeCreate', writesLog, { awaited: false }),
    [1, 1],
    'only4',
  ],
  [
    'afterCreate starts a write',
    inLifecycle('afterCreate', writesLog, { awaited: false }),
    [1, 1],
    'only4',
  ],
  [
    'W6: afterCreate starts a write to its own type',
    inLifecycle('afterCreate', writesOwnType, { awaited: false }),
    [1, 1],
    'only4',
  ],
  [
    'afterCreate starts an update of its own entry',
    inLifecycle('afterCreate', updatesOwnRow, { awaited: false }),
    [7, 1],
    'only4',
  ],
  [
    'afterCreate starts a chain of writes',
    inLifecycle('afterCreate', writesInSteps, { awaited: false }),
    [5, 1],
    'only4',
  ],
  [
    'afterCreate awaits raw SQL about its own row',
    inLifecycle(
      'afterCreate',
      async ({ type, title }) => (await strapi.db.connection(`${type}s`).where({ title })).length,
      { awaited: true },
    ),
    [1, 1],
    'only4',
  ],
  [
    'afterCreate starts raw SQL',
    inLifecycle('afterCreate', raw, { awaited: false }),
    ['answered', 1],
  ],
  [
    'afterCreate catches a failed statement',
    inLifecycle('afterCreate', () => strapi.db.connection('no_such_table').catch(() => 'caught'), {
      awaited: true,
    }),
    ['caught', 1],
    'only4',
  ],
  ['W5: afterCreate writes later', later(writesLog), 1],
  ['afterCreate writes to its own type later', later(writesOwnType), 1],
  ['afterCreate reads later', later(readsOwnRow), 1],
  ['afterCreate uses raw SQL later', later(raw), 'answered'],
  [
    'beforeCreate logs and throws',
    failing('beforeCreate'),
    ['The hook said no.', 0, isStrapi4 ? 1 : 0],
  ],
  [
    'afterCreate logs and throws',
    failing('afterCreate'),
    ['The hook said no.', ...(isStrapi4 ? [1, 1] : [0, 0])],
  ],
  [
    "afterCreate's own transaction fails",
    rolledBack((title) =>
      strapi.db
        .transaction(() => log(title).then(() => Promise.reject(new Error('No.'))))
        .catch(() => undefined),
    ),
    [isStrapi4 ? 0 : 1, 1],
  ],
  [
    'afterCreate rolls back a transaction by hand',
    rolledBack(async (name) => {
      const transaction = await strapi.db.transaction();
      await strapi.db.connection('plains').insert({ name }).transacting(transaction.get());
      await transaction.rollback();
    }),
    [isStrapi4 ? 0 : 1, 1],
  ],
  [
    "afterCreate commits a transaction of Knex's",
    rolledBack((name) => strapi.db.connection.transaction((trx) => trx('plains').insert({ name }))),
    [1, 1],
    'only4',
  ],
  [
    'a middleware is in no transaction',
    inMiddleware(async ({ next }) => [
      strapi.db.inTransaction(),
      await next().then(() => strapi.db.inTransaction()),
    ]),
    [false, false],
  ],
  [
    'W7: a middleware awaits raw SQL before and after',
    inMiddleware(async ({ next }) => [await raw(), await next().then(raw)]),
    ['answered', 'answered'],
  ],
  [
    'a middleware writes afterwards',
    inMiddleware((call) => call.next().then(() => writesOwnType(call))),
    1,
  ],
  [
    'a middleware puts a value right',
    inMiddleware(async ({ params, next }) => ((params.data.qty = 4), (await next()).qty)),
    4,
  ],
  [
    'a middleware throws afterwards, and the entry stays',
    async (type, title) => {
      const around = (_params, next) => next().then(() => Promise.reject(new Error('Too late.')));
      const ended = await withMiddleware(type, around, () =>
        outcome(service.create(type, { title })),
      );
      return [ended, await countRows(type, { title })];
    },
    ['Too late.', 1],
  ],
  ['a listener reads', inListener(readsOwnRow), 1],
  ['a listener writes', inListener(writesOwnType), 1],
  ['a listener uses raw SQL', inListener(raw), 'answered'],
  [
    'lifecycles run once each, in order',
    async (type, title) => {
      const events = [];
      const names = [
        'beforeCreate',
        'afterCreate',
        'beforeUpdate',
        'afterUpdate',
        'beforeFindMany',
        'beforeCount',
      ];
      const hooks = Object.fromEntries(names.map((name) => [name, () => void events.push(name)]));
      await withLifecycles(type, hooks, async () =>
        updateIn('en', type, await service.create(type, { title }), { qty: 2 }),
      );
      return events.filter((event) => !isStrapi4 || event !== 'beforeFindMany');
    },
    isStrapi4
      ? ['beforeCreate', 'afterCreate', 'beforeUpdate', 'afterUpdate']
      : [
          'beforeCreate',
          'afterCreate',
          'beforeFindMany',
          'beforeUpdate',
          'afterUpdate',
          'beforeFindMany',
        ],
  ],
];

test.each(PATTERNS.map(([name, ...rest]) => [name, rest]))(
  '%s',
  async (_name, [pattern, expected, only4]) => {
    for (const type of only4 && !isStrapi4 ? [GUARDED] : [TWIN, GUARDED])
      expect([type, await pattern(type, unique('Twin'))]).toEqual([type, expected]);
  },
);

describe('a validator', () => {
  afterEach(() => delete strapi.testValidator);

  test.each([
    ['reads through a service', ({ title }) => logged(title), 0],
    ['uses raw SQL', raw, 'answered'],
    ['writes', writesLog, 1],
  ])('%s', async (_name, act, expected) => {
    const title = unique('Validated');
    let seen;
    strapi.testValidator = async () => void (seen = await act({ title }));
    await service.create(GUARDED, { title });
    expect([seen, await countRows(GUARDED, { title })]).toEqual([expected, 1]);
  });

  test('writes later', async () => {
    const [title, returned] = [unique('Validated'), signal()];
    let done;
    strapi.testValidator = () => void (done = returned.given.then(() => writesLog({ title })));
    await service.create(GUARDED, { title });
    returned.give();
    expect(await done).toBe(1);
  });
});

describe("a write of the app's own that breaks a rule", () => {
  const cases = [GUARDED, TWIN].flatMap((type) =>
    ['beforeCreate', 'afterCreate'].map((event) => [event, type]),
  );
  test.each(cases)(
    'W6: is not stored when %s of a %s starts it, and takes nothing else along',
    async (event, type) => {
      const title = unique('Started');
      const act = () => outcome(service.create(GUARDED, { title: `${title} bad`, qty: -1 }));
      expect(await inLifecycle(event, act, { awaited: false })(type, title)).toEqual([
        'refused',
        1,
      ]);
      expect(await countRows(GUARDED, { title: `${title} bad` })).toBe(0);
    },
  );

  test("does not undo a caller's unguarded writes that run beside it", async () => {
    const title = unique('Beside');
    await strapi.db.transaction(() =>
      Promise.allSettled([
        service.create(GUARDED, { title, qty: -1 }),
        writesInSteps({ title }),
        log(title),
      ]),
    );
    expect([await countRows(GUARDED, { title }), await logged(title)]).toEqual([0, 6]);
  });

  test('is refused when a lifecycle or a middleware brings the value', async () => {
    const title = unique('Brought');
    const write = () => refusal(service.create(GUARDED, { title, qty: 1 }));
    const beforeCreate = ({ params }) => void (params.data.qty = -1);
    const around = (params, next) => ((params.data.qty = -1), next());
    expect(await withLifecycles(GUARDED, { beforeCreate }, write)).toHaveProperty('qty');
    expect(await withMiddleware(GUARDED, around, write)).toHaveProperty('qty');
    expect(await rowsOf(GUARDED, { title })).toEqual([]);
  });

  test('is refused again when a middleware tries again', async () => {
    const title = unique('Retried');
    const around = (_params, next) => next().catch(next);
    await withMiddleware(GUARDED, around, () =>
      refusal(service.create(GUARDED, { title, qty: -1 })),
    );
    expect(await rowsOf(GUARDED, { title })).toEqual([]);
  });
});

(onSqlite ? test.skip : test)(
  'a writer that is held up does not hold up a write to another entry',
  async () => {
    const [slow, quick] = [await service.create(GUARDED, {}), await service.create(GUARDED, {})];
    const [held, released] = [signal(), signal()];
    const afterUpdate = ({ result }) => result.id === slow.id && (held.give(), released.given);
    await withLifecycles(GUARDED, { afterUpdate }, async () => {
      const first = service.update(GUARDED, slow, { qty: 1 });
      await held.given;
      expect((await service.update(GUARDED, quick, { qty: 2 })).qty).toBe(2);
      released.give();
      expect((await first).qty).toBe(1);
    });
  },
);
