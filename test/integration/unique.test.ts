import { isStrapi4, linked, OWN, ref, uid, unique } from '../support/Client';
import {
  apiClient,
  countRows,
  onMariadb,
  onSqlite,
  queriesDuring,
  refusal,
  service,
  signIn,
  when,
} from '../support/server';
import { inTurn, outcomesOf, signal, storeUnguarded, tally, times } from '../support/writes';

let admin, api;

beforeAll(async () => {
  [admin, api] = [await signIn(), await apiClient()];
});

const rack = () => admin.create('rack', { name: unique('Rack') });
const cabinet = (data, locale = undefined) => admin.create('cabinet', data, locale);
const UNNAMED = 'Another entry with the same rack already has this value.';

test('a pair is compared exactly, and empty values never collide', async () => {
  const [one, other] = [await rack(), await rack()];
  const first = await admin.create('peg', { name: 'First', code: 'é1', rack: one });
  expect(await refusal(admin.create('peg', { code: 'é1', rack: one }))).toEqual({
    code: 'The entry “First” already has this value and the same rack.',
  });
  for (const code of ['É1', 'e1', 'e1 ', 'E1', '', '', null, null])
    await admin.create('peg', { code, rack: one });
  await inTurn(2, () => admin.create('peg', { code: 'é1' }));

  const moved = await admin.create('peg', { code: 'é1', rack: other });
  await refusal(admin.update('peg', moved, { rack: one }));
  await refusal(admin.clone('peg', first));
  const pegs = { connect: [{ id: moved.id }] };
  expect(await refusal(admin.update('rack', one, { pegs }))).toEqual({
    pegs: expect.stringContaining('The entry “First” already has this value'),
  });
  await admin.update('peg', first, { code: 'free' });
  await admin.update('rack', one, { pegs });
});

test('the other entry is named only to a user who may read it', async () => {
  const data = { code: 'a', rack: await rack() };
  const first = await admin.create('peg', { name: 'First', ...data });
  const author = await admin.userWith([
    ['peg', 'read create', undefined, OWN],
    ['rack', 'read'],
  ]);
  const reader = await admin.userWith([['peg', 'read']]);
  expect(await refusal(author.create('peg', data))).toEqual({ code: UNNAMED });
  expect(await refusal(api.ok('POST', '/api/pegs', { data: linked(data) }))).toEqual({
    code: UNNAMED,
  });

  const ask = (user, more = {}) =>
    user.ask('peg', 'unique', {
      componentPath: [],
      rule: 0,
      values: ['a', ref(data.rack)],
      ...more,
    });
  expect(await ask(admin)).toMatchObject({ taken: true, entry: { label: 'First' } });
  expect(await ask(author)).toEqual({ taken: true });
  expect(await ask(reader)).toEqual({ taken: false });
  for (const more of [
    { ref: ref(first) },
    { values: ['A', ref(data.rack)] },
    { values: ['\0😀', 'x'] },
    { values: [] },
    { rule: 1, values: ['2026-13-45'] },
  ])
    expect(await ask(admin, more)).toEqual({ taken: false });
  await expect(ask(admin, { rule: 9 })).rejects.toMatchObject({ status: 400 });
});

test('a condition applies to both entries', async () => {
  const since = '2031-02-03';
  const idle = await admin.create('peg', { since, busy: false });
  const busy = await admin.create('peg', { since, busy: true });
  await admin.create('peg', { since });
  expect(await refusal(admin.update('peg', idle, { busy: true }))).toHaveProperty('since');
  await admin.remove('peg', busy);
});

test('a localized value is unique in its locale, and an entry never collides with itself', async () => {
  const data = { label: unique('Label'), serial: unique('Serial') };
  const plaque = { series: unique('Series'), number: 1 };
  const entry = await admin.published('cabinet', { title: 'Mine', ...data, plaque });
  const french = await admin.translate('cabinet', entry, { title: 'Mine', ...data, plaque }, 'fr');
  await admin.publish('cabinet', french, 'fr');
  const taken = 'The entry “Mine” already has this value.';
  expect(await refusal(cabinet({ ...data, plaque }))).toEqual({
    label: taken,
    serial: taken,
    'plaque.number': 'The entry “Mine” already has this value and the same series.',
  });

  const english = await cabinet({ label: unique('Label'), serial: unique('Serial') });
  await cabinet({ label: english.label }, 'fr');
  expect(await refusal(cabinet({ serial: english.serial }, 'fr'))).toHaveProperty('serial');

  const body = { componentPath: ['plaque'], rule: 0, values: ['1', plaque.series] };
  expect((await admin.ask('cabinet', 'unique', body)).taken).toBe(true);
  expect((await admin.ask('cabinet', 'unique', { ...body, ref: ref(entry) })).taken).toBe(false);
  if (isStrapi4) return;
  // The published version keeps its value until the draft replaces it.
  await admin.update('cabinet', entry, { label: null });
  await refusal(cabinet({ label: data.label }));
  await admin.publish('cabinet', entry);
  await cabinet({ label: data.label });
});

test('with "on": "publish", only published entries collide', async () => {
  const address = unique('address');
  const [first, second] = await inTurn(2, () => cabinet({ address }));
  await refusal(admin.bulk('cabinet', 'bulkPublish', [first, second]));
  await admin.publish('cabinet', first);
  expect(await refusal(admin.publish('cabinet', second))).toHaveProperty('address');
});

test('in a list, a value is unique among the items of that list', async () => {
  const slots = (...names) => names.map((slot) => ({ slot }));
  const extras = [{ __component: 'fx.drilling' }, { __component: 'fx.plank', slot: 'top' }];
  await cabinet({ planks: slots('top', 'Top', null, null), extras });
  expect(await refusal(cabinet({ extras: [...extras, ...extras] }))).toEqual({
    'extras.3.slot': 'Item 2 of this list already has this value.',
  });

  const entry = await cabinet({ planks: slots('top', 'side') });
  const update = (...names) => admin.update('cabinet', entry, { planks: slots(...names) });
  expect(await refusal(update('top', 'top'))).toHaveProperty(['planks.1.slot']);
  const where = { id: entry.planks[1].id };
  await strapi.db.query('fx.plank').update({ where, data: { slot: 'top' } });
  await update('top', 'back', 'top');
  await refusal(update('top', 'top', 'top'));
});

test('old duplicates still save without a search, and "check --data" lists them', async () => {
  const data = { code: 'old', rack: await rack() };
  const pegs = [await admin.create('peg', data), await admin.create('peg', { rack: data.rack })];
  await storeUnguarded('peg', pegs[1], { code: 'old' });
  const queries = await queriesDuring(() => admin.update('peg', pegs[1], { ...data, name: 'New' }));
  expect(queries.filter((text) => /_lock|a\d+\..code. =/.test(text))).toEqual([]);

  const listed = [];
  for await (const found of strapi.service('plugin::annotations.check').storedViolations(() => 0))
    if (found.uid === uid('peg') && found.path[0] === 'code') listed.push(found.ref);
  expect(listed).toEqual(expect.arrayContaining(pegs.map(ref)));
});

describe('writers at the same time', () => {
  async function oneWins(writes) {
    const messages = (await Promise.allSettled(writes)).map(({ reason }) => reason?.message);
    expect(messages.filter(Boolean)).toEqual(
      times(writes.length - 1, () => expect.stringContaining('already has this value')),
    );
  }

  test('one of them gets a value, whether they create, update, link or publish', async () => {
    const shelf = await rack();
    await oneWins(times(8, () => admin.create('peg', { code: 'new', rack: shelf })));
    const pegs = await inTurn(4, () => service.create('peg', { rack: shelf }));
    await oneWins(pegs.map((peg) => service.update('peg', peg, { code: 'changed' })));
    const loose = await inTurn(4, () => service.create('peg', { code: 'linked' }));
    await oneWins(
      loose.map((peg, index) =>
        index % 2
          ? service.update('peg', peg, { rack: shelf })
          : service.update('rack', shelf, { pegs: { connect: [{ id: peg.id }] } }),
      ),
    );
    const address = unique('address');
    const drafts = await inTurn(4, () => cabinet({ address }));
    await oneWins(drafts.map((draft) => admin.publish('cabinet', draft)));
  });

  test('new entries and moves between two racks do not deadlock', async () => {
    const racks = await inTurn(2, rack);
    const pegs = await inTurn(6, () => service.create('peg', { rack: racks[0] }));
    for (const code of ['a', 'b', 'c']) {
      const writes = pegs.map((peg, index) => {
        const data = { code, rack: racks[index % 2] };
        return index % 3 ? service.update('peg', peg, data) : service.create('peg', data);
      });
      expect(tally(await outcomesOf(writes))).toEqual({ ok: 2, refused: 4 });
    }
  });

  test("in the app's own transactions one gets a value, and other values all go through", async () => {
    const inTransaction = (serial) =>
      strapi.db.transaction(async () => {
        await countRows('cabinet');
        await service.create('cabinet', { serial });
      });
    const serial = unique('Serial');
    await oneWins(times(4, () => inTransaction(serial)));
    const others = times(4, () => inTransaction(unique('Serial')));
    expect(tally(await outcomesOf(others))).toEqual({ ok: 4 });
  });

  when(!onSqlite && !onMariadb)('an open transaction holds up only its own value', async () => {
    const [written, finish, serial] = [signal(), signal(), unique('Serial')];
    const open = strapi.db.transaction(async () => {
      await service.create('cabinet', { serial });
      written.give();
      await finish.given;
      throw new Error('Undone');
    });
    await written.given;
    const waiting = cabinet({ serial });
    await cabinet({ serial: unique('Serial') });
    finish.give();
    expect(await outcomesOf([open, waiting])).toEqual(['Undone', 'ok']);
  });
});
