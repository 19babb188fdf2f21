import fc from 'fast-check';
import { isStrapi4, makeWorld, ref, REF, uid, unique } from '../support/Client';
import { apiClient, signIn } from '../support/server';
import { inTurn, rowsOf } from '../support/writes';

let admin, api, world;
beforeAll(async () => {
  [admin, api] = [await signIn(), await apiClient()];
  world = await makeWorld(admin);
});

const some = (...values) => fc.constantFrom(...values);
const index = fc.nat(7);
const link = fc.record({ to: index, shape: index });

/** The values that a write may send, by type. A link is chosen when the write is sent. */
const VALUES = {
  batch: {
    qty: fc.integer({ min: -1, max: 6 }),
    cap: fc.integer({ min: 2, max: 8 }),
    grade: some('a', 'b', 'b', 'z'),
    portions: fc.array(fc.record({ grams: fc.integer({ min: 0, max: 9 }) }), { maxLength: 4 }),
    land: link,
    town: link,
  },
  squad: { members: link },
  member: { squad: link },
};

const ENTRANCES = entrances();

const write = some('batch', 'batch', 'squad', 'member', 'member').chain((type) =>
  fc.record({
    type: fc.constant(type),
    values: fc.record(VALUES[type], { requiredKeys: type === 'batch' ? [] : undefined }),
    entrance: some(...Object.keys(ENTRANCES)),
    entry: index,
    spelling: index,
    locale: some(undefined, '', 'en', 'en', 'fr', 'fr', 'EN'),
    status: some(undefined, '', 'draft', 'published'),
  }),
);

/** Ways to spell an id. Each database takes some of them; for the others, the write fails or finds nothing. */
const spellings = (id) =>
  isStrapi4
    ? [id, id, id, Number(id), `${id}.0`, `0${id}`, ` ${id}`, `${id}e0`]
    : [id, id, id, id, id, id.toUpperCase(), `${id} `, id];

const linkShapes = (target, many) => [
  many ? [ref(target)] : ref(target),
  many ? [target.id] : target.id,
  { connect: [ref(target)] },
  { connect: [{ id: target.id }] },
  { connect: [{ [REF]: target[REF] }], disconnect: [] },
  { connect: [isStrapi4 ? `${target.id}.0` : { documentId: ref(target), status: 'published' }] },
  { set: [ref(target)] },
  { disconnect: [ref(target)] },
];

function entrances() {
  const query = ({ locale, status }) =>
    new URLSearchParams(
      Object.entries({ locale, status }).filter(([, value]) => value !== undefined),
    );
  const publishedAt = ({ status }) => (status === 'published' ? { publishedAt: new Date() } : {});
  const documentsOf = ({ type }) => strapi.documents(uid(type));
  const documents = (action) => (call) =>
    documentsOf(call)[action]({
      documentId: call.id,
      locale: call.locale,
      status: call.status,
      data: call.data,
    });
  const entities = (action) => (call) =>
    strapi.entityService[action](uid(call.type), isStrapi4 ? call.id : call.entry.id, {
      data: { ...call.data, ...publishedAt(call) },
    });
  const graphql = ({ type, id, data, locale }) => {
    const name = type[0].toUpperCase() + type.slice(1);
    const key = isStrapi4 ? 'id' : 'documentId';
    return api.ok('POST', '/graphql', {
      query: `mutation ($id: ID!, $data: ${name}Input!, $locale: I18NLocaleCode) { update${name}(${key}: $id, data: $data, locale: $locale) { __typename } }`,
      variables: { id, data, locale },
    });
  };
  return {
    'admin create': ({ type, data, locale }) => admin.create(type, data, locale),
    'admin update': ({ type, id, data, locale }) => admin.update(type, { [REF]: id }, data, locale),
    'admin translate': ({ type, entry, data }) => admin.translate(type, entry, data, 'fr'),
    'admin clone': ({ type, id, data }) => admin.clone(type, { [REF]: id }, data),
    'admin publish': ({ type, id, locale }) => admin.publish(type, { [REF]: id }, locale),
    'admin bulk publish': ({ type, all }) => admin.bulk(type, 'bulkPublish', all),
    'REST create': (call) =>
      api.ok('POST', `/api/${call.type}s?${query(call)}`, { data: call.data }),
    'REST update': (call) =>
      api.ok('PUT', `/api/${call.type}s/${encodeURIComponent(call.id)}?${query(call)}`, {
        data: call.data,
      }),
    GraphQL: graphql,
    'Entity Service update': entities('update'),
    "update in a caller's transaction": (call) =>
      strapi.db.transaction(() =>
        (isStrapi4 ? entities('update') : documents('update'))(call).catch(() => undefined),
      ),
    ...(isStrapi4
      ? { 'Entity Service clone': entities('clone') }
      : {
          'Document Service update': documents('update'),
          'Document Service clone': documents('clone'),
          'Document Service discard': documents('discardDraft'),
          'Document Service publish of all locales': (call) =>
            documents('publish')({ ...call, locale: '*' }),
        }),
  };
}

/** What the stored rows break, worked out without the plugin. */
async function violations(name) {
  const found = [];
  const populate = { portions: true, land: true, town: { populate: ['land'] } };
  for (const row of await rowsOf('batch', { title: name }, populate)) {
    const { qty, cap, grade, portions, land, town } = row;
    const broken =
      qty < 0 ||
      (qty !== null && cap !== null && qty > cap) ||
      grade === 'z' ||
      portions.length > 3 ||
      portions.some(({ grams }) => grams < 1) ||
      (town && town.land.id !== land?.id);
    if (broken) found.push(row);
  }
  for (const row of await rowsOf('squad', { name }, ['members']))
    if (new Set(row.members.map((member) => `${ref(member)}/${member.locale}`)).size > 3)
      found.push(row);
  return found;
}

test('no write, through any entrance and in any spelling, leaves a row that breaks a rule', async () => {
  const outcomes = { accepted: 0, refused: 0 };
  const property = fc.asyncProperty(
    fc.array(write, { minLength: 50, maxLength: 50 }),
    async (writes) => {
      const name = unique('Random');
      const squads = await inTurn(2, () => admin.published('squad', { name }));
      const entries = {
        batch: await inTurn(2, () =>
          admin.create('batch', { title: name, cap: 5, qty: 4, land: world.north }),
        ),
        squad: squads,
        member: await inTurn(6, (at) =>
          admin.published('member', { name, squad: at < 5 ? squads[at % 2] : null }),
        ),
      };
      const targets = {
        land: [world.north, world.south],
        town: [world.ice, world.sand],
        squad: squads,
        members: entries.member,
      };
      const pick = (list, at) => list[at % list.length];
      for (const { type, values, entrance, entry: at, spelling, ...params } of writes) {
        const data = { [type === 'batch' ? 'title' : 'name']: name, ...structuredClone(values) };
        for (const field of Object.keys(targets).filter((key) => key in values))
          data[field] = linkShapes(pick(targets[field], values[field].to), field === 'members')[
            values[field].shape
          ];
        const entry = pick(entries[type], at);
        const call = {
          ...params,
          type,
          data,
          entry,
          all: entries[type],
          id: spellings(ref(entry))[spelling],
        };
        await ENTRANCES[entrance](call).then(
          () => (outcomes.accepted += 1),
          (error) => (outcomes.refused += error.details?.errors ? 1 : 0),
        );
        expect([entrance, call, await violations(name)]).toEqual([entrance, call, []]);
      }
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 12),
    numRuns: Number(process.env.RUNS ?? 4),
    endOnFailure: true,
  });
  expect(outcomes.accepted).toBeGreaterThan(50);
  expect(outcomes.refused).toBeGreaterThan(20);
});
