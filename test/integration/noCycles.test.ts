import { isStrapi4, ref, uid, unique } from '../support/Client';
import { apiClient, countRows, refusal, service, signIn, when } from '../support/server';
import {
  inTurn,
  outcomesOf,
  storeUnguarded,
  tally,
  times,
  withLifecycles,
} from '../support/writes';

let admin;

beforeAll(async () => {
  admin = await signIn();
});

const loop = ({ name }) => `A link to “${name}” would close a loop.`;

/** Entries of which each links to the one before it. */
async function chain(type, field, length, locale) {
  const tag = unique('');
  const entries = [];
  for (let index = 0; index < length; index += 1) {
    const link = ['parent', 'next'].includes(field) ? entries.at(-1) : entries.slice(-1);
    entries.push(await admin.create(type, { name: `${index} ${tag}`, [field]: link }, locale));
  }
  return Object.assign(entries, { tag });
}

test('the entry and all beneath it are not offered, on either side', async () => {
  const folders = await chain('folder', 'parent', 4);
  const [top, upper, lower, bottom] = folders;
  const offers = (picker, entry) =>
    admin.options('folder', picker, [], { search: folders.tag, ref: entry && ref(entry) });
  expect(await offers('parent', upper)).toEqual([top.name]);
  expect(await offers('children', upper)).toEqual([lower.name, bottom.name]);
  expect(await offers('parent')).toHaveLength(4);
  const request = { picker: 'parent', parents: [], ref: ref(top), explain: true };
  expect(await admin.ask('folder', 'options', { ...request, search: bottom.name })).toMatchObject({
    empty: { reason: 'cycle', example: { label: bottom.name } },
  });
});

test('a loop is refused from either side of a tree, and a move is not', async () => {
  const [top, middle, bottom] = await chain('folder', 'parent', 3);
  const refused = (entry, data) => refusal(admin.update('folder', entry, data));
  expect(await refused(top, { parent: bottom })).toEqual({ parent: loop(bottom) });
  expect(await refused(top, { parent: top })).toEqual({
    parent: `“${top.name}” cannot be linked to itself.`,
  });
  expect(await refused(bottom, { children: [top] })).toEqual({
    children: `Folder “${top.name}”: ${loop(bottom)}`,
  });
  await refusal(admin.create('folder', { name: 'Between', parent: bottom, children: [top] }));
  expect(await admin.linksOf('folder', top, 'parent')).toEqual([]);

  await admin.update('folder', bottom, { parent: top });
  await admin.update('folder', middle, { parent: bottom });
  await admin.update('folder', middle, { parent: null, children: [top] });
});

test.each(['next', 'follows', 'needs', 'unlocks'])(
  'a loop of "%s" is refused on each entrance',
  async (field) => {
    const [first, , last] = await chain('milestone', field, 3);
    const linkTo = (entry) => ({ [field]: field === 'next' ? ref(entry) : [ref(entry)] });
    const api = await apiClient();
    for (const write of [
      () => admin.update('milestone', first, linkTo(last)),
      () => service.update('milestone', first, linkTo(last)),
      () => api.ok('PUT', `/api/milestones/${ref(first)}`, { data: linkTo(last) }),
    ])
      expect(Object.keys(await refusal(write()))).toEqual([field]);
    await refusal(admin.update('milestone', first, linkTo(first)));
    // Two ways to one entry are no loop.
    await service.update('milestone', last, { [field]: { connect: [ref(first)] } });
  },
);

test("a link that the app's lifecycle adds is judged too", async () => {
  const [first, last] = await chain('milestone', 'next', 2);
  const beforeUpdate = ({ params }) => void (params.data.next = last.id);
  await withLifecycles('milestone', { beforeUpdate }, () =>
    refusal(service.update('milestone', first, { name: 'Renamed' })),
  );
});

test('an old loop blocks no other edit, and the check lists it', async () => {
  const [first, last, outside] = await chain('milestone', 'next', 3);
  await storeUnguarded('milestone', first, { next: last.id, needs: [first.id] });
  await admin.update('milestone', first, { name: 'Renamed', next: last, needs: [first, outside] });
  await admin.update('milestone', outside, { next: first });
  const request = { ref: ref(first), search: last.name };
  expect(await admin.options('milestone', 'next', [], request)).toEqual([]);

  const found = [];
  for await (const each of strapi
    .plugin('annotations')
    .service('check')
    .storedViolations(() => {}))
    if (each.uid === uid('milestone')) found.push(`${each.ref} ${each.path}`);
  expect(new Set(found)).toEqual(
    new Set([`${ref(first)} next`, `${ref(first)} needs`, `${ref(last)} next`]),
  );
  await admin.update('milestone', first, { next: null, needs: [] });
});

test('a loop through an entry that the role may not read is refused without naming it', async () => {
  const user = await admin.userWith([
    ['milestone', 'read create update', ['name', 'next'], ['admin::is-creator']],
  ]);
  const mine = await user.create('milestone', { name: unique('Mine') });
  const hidden = await admin.create('milestone', { name: 'Secret', next: mine });
  const below = await user.create('milestone', { name: unique('Below') });
  await admin.update('milestone', below, { next: hidden });
  expect(await user.options('milestone', 'next', [], { ref: ref(mine) })).toEqual([]);
  expect(await refusal(user.update('milestone', mine, { next: below }))).toEqual({
    next: loop(below),
  });
});

test('each locale has its own tree', async () => {
  const [top, bottom] = await chain('folder', 'parent', 2);
  const haut = await admin.translate('folder', top, { name: 'Haut' }, 'fr');
  const bas = await admin.translate('folder', bottom, { name: 'Bas', parent: null }, 'fr');
  await admin.update('folder', haut, { parent: bas }, 'fr');
  expect(await refusal(admin.update('folder', bas, { parent: haut }, 'fr'))).toEqual({
    parent: loop(haut),
  });
});

describe.each(['parent', 'next'])('with drafts, on "%s"', (field) => {
  /** Published, `bottom` links to `top`. In the drafts it is the other way round. */
  async function turnedRound() {
    const [top, bottom] = await chain('folder', field, 2);
    await admin.publish('folder', top);
    await admin.publish('folder', bottom);
    await admin.update('folder', bottom, { [field]: null });
    await admin.update('folder', top, { [field]: bottom });
    return { top, bottom };
  }

  when(!isStrapi4)('publishing cannot close a loop among the published versions', async () => {
    const { top, bottom } = await turnedRound();
    // Strapi takes the other side of a two-way relation along, which removes the old link.
    if (field === 'next') await refusal(admin.publish('folder', top));
    await admin.publish('folder', bottom);
    await admin.publish('folder', top);
    await admin.bulk('folder', 'bulkPublish', [top, bottom]);
  });

  when(!isStrapi4)('discarding a draft cannot bring a loop back', async () => {
    const { top, bottom } = await turnedRound();
    const discard = ({ documentId }) =>
      strapi.documents(uid('folder')).discardDraft({ documentId });
    if (field === 'next') await refusal(discard(bottom));
    await discard(top);
    await discard(bottom);
    expect(await admin.linksOf('folder', top, field)).toEqual([]);
  });
});

test.each([
  ['milestone', 'next', false],
  ['milestone', 'follows', true],
  ['milestone', 'needs', false],
  ['folder', 'parent', false],
])('of writers that close a ring of %s.%s together, one is refused', async (type, field, own) => {
  const size = 6;
  const inOwnTransaction = (write) =>
    strapi.db.transaction(async () => (await countRows('plain'), write()));
  for (let round = 0; round < 2; round += 1) {
    const ring = await inTurn(size, () => service.create(type, { name: 'Ring' }));
    const writes = times(size, (index) => {
      const link = { [field]: { connect: [ref(ring[(index + 1) % size])] } };
      const write = () => service.update(type, ring[index], link);
      return own ? inOwnTransaction(write) : write();
    });
    expect(tally(await outcomesOf(writes))).toEqual({ ok: size - 1, refused: 1 });
  }
});
