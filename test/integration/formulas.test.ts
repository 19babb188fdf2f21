import { joinery, salesUser, storedCabinet } from '../support/cabinets';
import { isStrapi4, linked, OWN, ref, uid, unique } from '../support/Client';
import { mcpClient } from '../support/dossiers';
import { apiClient, queriesDuring, refusal, service, when } from '../support/server';
import {
  PUBLISHED,
  signal,
  storeUnguarded,
  times,
  updateIn,
  withLifecycles,
} from '../support/writes';

let admin, api, sales, north, ice, sawmill, oak, chene, pine;

beforeAll(async () => {
  ({ admin, north, ice, sawmill, oak, chene, pine } = await joinery());
  [api, sales] = [await apiClient(), await salesUser(admin)];
});

const twoPlanks = () => [
  { metres: 2, rate: 10, cost: 4, drillings: [{}, { holes: 5 }] },
  { metres: 0.5, rate: 3.25, cost: 1 },
];
const cabinet = (data = {}) => admin.create('cabinet', { planks: twoPlanks(), ...data });
const post = async (type, data, query = '') =>
  (await api.ok('POST', `/api/${type}s${query}`, { data: linked(data) })).data;
const valuesOf = (entry) => entry.attributes ?? entry;

describe('formula', () => {
  test('each entrance stores the results and answers with them, whatever was sent for them', async () => {
    const data = {
      copies: 2,
      hinges: 'many',
      total: 1,
      planks: twoPlanks().map((plank) => ({ ...plank, price: 99 })),
      extras: [
        { __component: 'fx.drilling', holes: 4 },
        { __component: 'fx.plank', metres: 3, rate: 2 },
      ],
    };
    const answers = [
      await admin.create('cabinet', data),
      await service.create('cabinet', data),
      await post('cabinet', data),
    ];
    for (const answer of answers) {
      expect(valuesOf(answer)).toMatchObject({ hinges: 8, total: 43.26, profit: 13.13 });
      expect(await storedCabinet(answer)).toMatchObject({
        total: 43.26,
        planks: [
          { price: 20, minutes: 21, drillings: [{ minutes: 6 }, { minutes: 15 }] },
          { price: 1.63, minutes: null },
        ],
        extras: [{ minutes: 12 }, { price: 6, margin: null }],
      });
    }
  });

  test('a partial update is worked out from what stays, before lifecycles and events see it', async () => {
    const entry = await cabinet({ title: unique('Heard') });
    const [first, second] = entry.planks;
    const seen = [];
    const event = signal();
    const stop = strapi.eventHub.on('entry.update', ({ entry: { title, total } }) => {
      if (title === entry.title) event.give(total);
    });
    const lifecycles = {
      beforeUpdate: ({ params }) => seen.push(params.data.total),
      afterUpdate: ({ result }) => seen.push(result.total),
    };
    await withLifecycles('cabinet', lifecycles, () =>
      service.update('cabinet', entry, { copies: 3 }),
    );
    expect([...seen, await event.given]).toEqual([64.89, 64.89, 64.89]);
    stop();

    const planks = [{ id: second.id }, { id: first.id, metres: 1 }];
    expect((await service.update('cabinet', entry, { planks })).total).toBe(34.89);
    expect((await storedCabinet(entry)).planks).toMatchObject([
      { price: 1.63 },
      { price: 10, minutes: 21 },
    ]);
    expect((await service.update('cabinet', entry, { planks: [] })).total).toBeNull();
  });

  test('what a lifecycle or a column changes counts too', async () => {
    const beforeCreate = ({ params }) => void Object.assign(params.data, { width: 7, area: 1 });
    const peg = await withLifecycles('peg', { beforeCreate }, () =>
      service.create('peg', { width: 2, depth: 3 }),
    );
    expect([peg.area, String(peg.atoms)]).toEqual([21, '7000000049']);

    const afterCreate = ({ result: { id } }) =>
      strapi.db.query(uid('peg')).update({ where: { id }, data: { depth: 5 } });
    const late = await withLifecycles('peg', { afterCreate }, () =>
      service.create('peg', { width: 2, depth: 3 }),
    );
    expect((await admin.read('peg', late)).area).toBe(10);

    const { planks, total } = await cabinet({ planks: [{ metres: 1.004, rate: 1000 }] });
    expect([planks[0].price, total]).toEqual(times(2, () => Math.round(planks[0].metres * 1000)));
  });

  test("rules, Strapi's own limits and the column's size judge the result", async () => {
    const entry = await cabinet();
    expect(await refusal(cabinet({ planks: [{ metres: 100, rate: 51 }] }))).toEqual({
      total: 'The value must be at most 5,000.',
    });
    expect(await refusal(admin.update('cabinet', entry, { copies: 101 }))).toEqual({
      hinges: expect.stringContaining('400'),
    });
    const huge = { width: 100_000, depth: 100_000 };
    const tooLarge = { area: 'The result, 10,000,000,000, is more than this field can hold.' };
    const peg = await admin.create('peg', {});
    expect(await refusal(admin.create('peg', huge))).toEqual(tooLarge);
    expect(await refusal(admin.update('peg', peg, huge))).toEqual(tooLarge);
    await storeUnguarded('peg', peg, huge);
    expect(await admin.update('peg', peg, { name: 'Old' })).toMatchObject({ area: null });

    for (const planks of ['text', [null], [{ metres: {}, drillings: 7 }]])
      expect((await api.send('POST', '/api/cabinets', { data: { planks } })).status).toBe(400);
  });

  test('a clone, the published version and the other locales have their own final values', async () => {
    const entry = await cabinet();
    const french = await admin.translate(
      'cabinet',
      entry,
      { planks: [{ metres: 1, rate: 7 }], ...(isStrapi4 && { copies: 1 }) },
      'fr',
    );
    expect(french).toMatchObject({ total: 7, hinges: 4 });
    await admin.publish('cabinet', french, 'fr');
    await admin.update('cabinet', entry, { copies: 2 });
    expect(await storedCabinet(french, { locale: 'fr' })).toMatchObject({ total: 14, hinges: 8 });
    await admin.publish('cabinet', entry);
    expect((await storedCabinet(entry, PUBLISHED)).total).toBe(43.26);
    const live = await storedCabinet(french, { locale: 'fr', ...PUBLISHED });
    expect(live.total).toBe(7 * live.copies);

    const copy = await admin.clone('cabinet', entry, { copies: 3 });
    expect(await storedCabinet(copy)).toMatchObject({ total: 64.89, hinges: 12 });
  });

  test('"check --data" lists old values, which publishing or any save puts right', async () => {
    const [saved, published, inBulk, other] = await Promise.all(times(4, () => cabinet()));
    await admin.publish('cabinet', saved);
    for (const entry of [saved, published, inBulk, other])
      await storeUnguarded('cabinet', entry, { total: 1 });
    const where = { id: saved.planks[1].id };
    await strapi.db.query('fx.plank').update({ where, data: { price: null } });

    const listed = [];
    for await (const found of strapi.service('plugin::annotations.check').storedViolations(() => 0))
      if (found.uid === uid('cabinet') && found.ref === ref(saved))
        listed.push(`${found.path.join('.')} ${found.message}`);
    const stale = 'The stored value is out of date: it is 1, and the formula gives 21.63.';
    expect(listed).toEqual([
      `total ${stale}`,
      'planks.1.price The stored value is out of date: it is empty, and the formula gives 1.63.',
      ...(isStrapi4 ? [] : [`total In the published version: ${stale}`]),
    ]);

    await service.update('cabinet', saved, { title: 'Saved' });
    expect((await storedCabinet(saved)).planks[1].price).toBe(1.63);
    await admin.publish('cabinet', published);
    await admin.bulk('cabinet', 'bulkPublish', [inBulk, other]);
    for (const entry of [saved, published, inBulk, other])
      expect((await storedCabinet(entry)).total).toBe(21.63);
    expect((await storedCabinet(inBulk, PUBLISHED)).total).toBe(21.63);
    if (isStrapi4) return;
    await admin.entry('POST', 'cabinet', `/${ref(saved)}/actions/discard`, {});
    expect((await storedCabinet(saved)).total).toBe(21.63);
  });

  test('writers of different inputs at the same time leave the right result', async () => {
    const pegs = await Promise.all(times(5, () => service.create('peg', { width: 1, depth: 1 })));
    await Promise.all(
      pegs.flatMap((peg) => [{ width: 3 }, { depth: 5 }].map((d) => service.update('peg', peg, d))),
    );
    for (const peg of pegs) expect((await admin.read('peg', peg)).area).toBe(15);
  });

  when(!isStrapi4)('an MCP tool gets the results too', async () => {
    const mcp = await mcpClient(admin, ['cabinet', 'timber']);
    // The tool's own schema asks for every required field.
    const data = { copies: 2, hinges: 0, planks: [{ timber: ref(oak) }] };
    const answer = await mcp.call('create_cabinet', { data });
    expect(answer).toMatchObject({
      structuredContent: { data: { hinges: 8, total: 20, joiner: 'admin@example.com' } },
    });
  });
});

describe('fill and default', () => {
  test('a new entry gets what it does not send, through a filled link and past a cascade', async () => {
    const entry = await admin.create('cabinet', {
      timber: oak,
      planks: [{ timber: oak }, { timber: pine, rate: null }, { timber: pine, rate: 3, metres: 2 }],
      extras: [{ __component: 'fx.plank', timber: pine }],
    });
    const inTwoWeeks = new Date();
    inTwoWeeks.setDate(inTwoWeeks.getDate() + 14);
    expect(await storedCabinet(entry)).toMatchObject({
      finish: 'Oak',
      wood: 'Oak',
      care: { oil: true },
      sawmill: { name: sawmill.name },
      land: { name: north.name },
      town: { name: ice.name },
      joiner: 'admin@example.com',
      due: inTwoWeeks.toLocaleDateString('sv'),
      planks: [{ rate: 10, metres: 1 }, { rate: null, cost: 1 }, { price: 6 }],
      extras: [{ price: 2.5 }],
      total: 16,
    });
  });

  test('an empty source leaves the default, an explicit null stays, and the API has no $user', async () => {
    const entry = await post('cabinet', { timber: pine, due: null });
    expect(valuesOf(entry)).toMatchObject({
      finish: 'Plain',
      wood: 'Any',
      due: null,
      joiner: null,
    });
    const cleared = await admin.create('cabinet', { timber: oak, finish: null, sawmill: null });
    expect(await storedCabinet(cleared)).toMatchObject({ finish: null, sawmill: null, land: null });
  });

  test('every spelling of a link is followed, with one query for all items', async () => {
    const { id, documentId } = await admin.read('timber', oak);
    const names = [id, String(id), { id }, ...(isStrapi4 ? [] : [documentId, { documentId }])];
    for (const name of names) {
      const spellings = [name, [name], { set: [name] }, { connect: [name] }];
      const planks = spellings.map((timber) => ({ timber }));
      const queries = await queriesDuring(async () =>
        expect((await service.create('cabinet', { planks })).total).toBe(40),
      );
      expect(queries.filter((text) => /from .timbers. a\d/.test(text))).toHaveLength(1);
    }
  });

  test('an update fills only its new items, and a clone keeps its values', async () => {
    const entry = await admin.create('cabinet', { planks: [{ rate: null }], finish: null });
    const planks = [{ id: entry.planks[0].id, timber: oak }, { timber: oak }];
    await admin.update('cabinet', entry, { timber: oak, planks });
    const kept = { finish: null, sawmill: null, planks: [{ rate: null }, { rate: 10 }] };
    expect(await storedCabinet(entry)).toMatchObject(kept);
    expect(await storedCabinet(await admin.clone('cabinet', entry))).toMatchObject(kept);
  });

  test("a new locale copies from the source's own locale, and leaves shared fields alone", async () => {
    const entry = await admin.create('cabinet', { due: null });
    const data = { timber: chene, planks: [{ timber: chene }] };
    const french = await admin.translate('cabinet', entry, data, 'fr');
    expect(french).toMatchObject({ finish: 'Chêne', total: 11, due: null, care: null });
    expect(await storedCabinet(entry)).toMatchObject({ finish: 'Plain', due: null, care: null });
  });

  when(!isStrapi4)('a write that publishes at once copies the published value', async () => {
    const elm = await admin.published('timber', { name: 'Elm', rate: 5 });
    await updateIn('en', 'timber', elm, { rate: 6 });
    const data = { planks: [{ timber: elm }] };
    expect((await post('cabinet', data)).total).toBe(5);
    expect((await admin.create('cabinet', data)).total).toBe(6);
  });

  test('the form is told what an entry would fill in', async () => {
    const filled = async (picker, entry, more) =>
      (await admin.ask('cabinet', 'filled', { picker, ref: ref(entry), ...more })).values;
    expect(await filled('timber', oak)).toEqual({
      finish: { value: 'Oak' },
      wood: { value: 'Oak' },
      care: { value: { oil: true } },
      sawmill: { link: expect.objectContaining({ ref: ref(sawmill), label: sawmill.name }) },
    });
    expect(await filled('timber', pine)).toMatchObject({ sawmill: { link: null } });
    expect(await filled('extras[fx.plank].timber', chene, { locale: 'fr' })).toEqual({
      rate: { value: 11 },
      cost: { value: 4 },
    });
  });
});

describe('rights', () => {
  const plankFills = async (user, timber) =>
    (await user.ask('cabinet', 'filled', { picker: 'planks.timber', ref: ref(timber) })).values;

  test('a denied role stores the right values, and sees none of them', async () => {
    const entry = await sales.create('cabinet', { planks: [{ timber: oak, cost: 0 }] });
    const planks = [{ id: entry.planks[0].id, metres: 3 }];
    const updated = await sales.update('cabinet', entry, { planks });
    expect(updated.total).toBe(30);
    expect(JSON.stringify([entry, updated])).not.toMatch(/cost|margin|profit/);
    expect(await storedCabinet(entry)).toMatchObject({ profit: 18, planks: [{ cost: 4 }] });
    // A clone starts without the denied values, and its results follow that.
    expect(await storedCabinet(await sales.clone('cabinet', entry))).toMatchObject({
      total: 30,
      profit: null,
      planks: [{ cost: null, margin: null }],
    });

    expect(await plankFills(sales, oak)).toEqual({ rate: { value: 10 } });
    const { models } = await sales.info('cabinet');
    expect(models[uid('cabinet')].formulas).toEqual(['hinges', 'total']);
    const plank = models['fx.plank'];
    expect(plank).toMatchObject({ formulas: ['price', 'minutes'], fills: ['rate'], computed: [] });
    expect(plank.title.flatMap(({ path }) => path ?? [])).toEqual(['slot', 'rate', '']);
    expect((await admin.info('cabinet')).models['fx.plank'].computed).toHaveLength(1);
  });

  test("nothing is copied from a field or an entry that the user's own rights hide", async () => {
    const cabinets = ['cabinet', 'read create'];
    const namesOnly = await admin.userWith([cabinets, ['timber', 'read', ['name']]]);
    const ownOnly = await admin.userWith([cabinets, ['timber', 'read', undefined, OWN]]);
    const data = { timber: oak, planks: [{ timber: oak }] };
    expect(await storedCabinet(await namesOnly.create('cabinet', data))).toMatchObject({
      finish: 'Oak',
      care: null,
      planks: [{ rate: null }],
    });
    expect(await ownOnly.create('cabinet', data)).toMatchObject({ finish: 'Plain', total: null });
    for (const user of [namesOnly, ownOnly]) expect(await plankFills(user, oak)).toEqual({});
    expect((await namesOnly.info('cabinet')).models[uid('cabinet')].fills).toEqual([
      'finish',
      'wood',
    ]);
  });

  test("nor from an entry that the app's hooks hide", async () => {
    const beforeFindMany = ({ params }) => {
      params.where = { $and: [params.where ?? {}, { rate: { $lt: 5 } }] };
    };
    await withLifecycles('timber', { beforeFindMany }, async () => {
      expect(await plankFills(admin, oak)).toEqual({});
      expect(await plankFills(admin, pine)).toMatchObject({ rate: { value: 2.5 } });
    });
  });
});
