import { isStrapi4, linked, ref, uid, unique } from '../support/Client';
import {
  deniedUser,
  dossierWorld,
  leaks,
  mcpClient,
  overwriting,
  stored,
  USER,
} from '../support/dossiers';
import { when } from '../support/server';
import { addressesOf, EXCEPTIONS, recipes, routeTable, senderFor } from '../support/sweep';

let world, admin, user, dossier, french, member, mention, charter;

beforeAll(async () => {
  world = await dossierWorld();
  ({ admin } = world);
  user = await deniedUser(admin);
  dossier = await world.dossier();
  french = await user.translate('dossier', dossier, { name: 'En français' }, 'fr');
  await admin.update('dossier', french, { hush_own: world.marker() }, 'fr');
  await admin.publish('dossier', dossier);
  member = await world.member();
  mention = await admin.create('mention', { name: unique('Mention'), dossier });
  await strapi.db.query(uid('mention')).update({
    where: { id: mention.id },
    data: {
      about: [
        { id: dossier.id, __type: uid('dossier') },
        { id: world.agent.id, __type: uid('agent') },
      ],
    },
  });
  const data = linked({ name: 'Charter', hush_string: world.marker(), parts: world.parts() });
  const save = async () => {
    const answer = await admin.ok('PUT', `/content-manager/single-types/${uid('charter')}`, data);
    charter.entry = answer.data ?? answer;
  };
  await (charter = { save }).save();
});

const everythingStored = async () => ({
  draft: await stored('dossier', dossier),
  french: await stored('dossier', french),
  charter: await stored('charter', charter.entry),
  member: await stored(USER, member),
  agent: await stored('agent', world.agent).then(({ hush_code }) => hush_code),
});

const swept = (isGet) =>
  routeTable().filter(
    (route) =>
      route.startsWith('GET') === isGet && !EXCEPTIONS.some(([, rule]) => rule.test(route)),
  );

/** What is wrong with the answers of one route. At least one must be a success, or nothing was tested. */
function faults(route, answers) {
  const leaked = answers.flatMap(({ body }) => leaks(body).map((path) => `${route} shows ${path}`));
  if (answers.some(({ status }) => status < 300)) return leaked.slice(0, 3);
  return [`${route} could not be called: ${JSON.stringify(answers[0]?.body)}`];
}

test('the markers are stored, and a user who is not denied them gets them', async () => {
  const { draft, ...others } = await everythingStored();
  const shown = leaks(await admin.read('dossier', dossier));
  for (const place of [
    'hush_json',
    'terms.clause.hush_string',
    'clauses.1.hush_sealed',
    'parts.0.hush_media',
  ]) {
    expect(Object.keys(draft).some((path) => path.startsWith(place))).toBe(true);
    expect(shown).toContainEqual(expect.stringContaining(`answer.${place}`));
  }
  for (const values of Object.values(others)) expect(leaks(values)).not.toEqual([]);
  expect(leaks(await admin.list('mention'))).not.toEqual([]);
});

test('no GET route of the admin shows a denied value', async () => {
  const { terms, clauses } = await admin.read('dossier', dossier);
  const entries = [
    ['dossier', dossier],
    ['charter', charter.entry],
    ['agent', world.agent],
    ['mention', mention],
    [USER, member],
    ['fx.terms', terms],
    ['fx.sealed', clauses[0].hush_sealed],
  ];
  const named = () => ({ name: unique('Swept'), lifespan: null });
  const made = async (path, body) => (await user.ok('POST', path, body)).data.id;
  const ids = {
    users: 1,
    roles: 1,
    folders: await made('/upload/folders', { name: unique('Folder') }),
    'api-tokens': await made('/admin/api-tokens', { ...named(), type: 'read-only' }),
    'transfer/tokens': await made('/admin/transfer/tokens', { ...named(), permissions: ['pull'] }),
    ...(!isStrapi4 && { 'admin-tokens': await made('/admin/admin-tokens', named()) }),
    webhooks: await made('/admin/webhooks', {
      name: 'Idle',
      url: strapiUrl,
      headers: {},
      events: [],
    }),
  };
  const found = [];
  for (const route of swept(true)) {
    const answers = [];
    for (const address of addressesOf(route.slice(4), { entries, file: world.file, ids }))
      answers.push(await user.send('GET', address));
    found.push(...faults(route, answers));
  }
  expect(found).toEqual([]);
});

test('no other route of the admin shows, changes or destroys a denied value', async () => {
  const calls = recipes({ ...world, user, member, charter, mention });
  const before = await everythingStored();
  // The recipes' own order counts, as a draft can be discarded only while its entry is published.
  const routes = Object.keys(calls).filter((route) => swept(false).includes(route));
  const found = swept(false)
    .filter((route) => !calls[route])
    .map((route) => `${route} has no recipe in test/support/sweep.ts, and is no exception`);
  for (const route of routes) {
    const answers = await calls[route](senderFor(user, route), dossier, world.dossier);
    found.push(...faults(route, [answers].flat()));
    expect({ route, ...(await everythingStored()) }).toEqual({ route, ...before });
    // Strapi 5 makes new rows when it discards a draft.
    dossier = await admin.read('dossier', dossier);
  }
  expect(found).toEqual([]);
});

when(!isStrapi4)('R2: nor does any MCP tool', async () => {
  const mcp = await mcpClient(user, ['dossier', 'charter', 'mention']);
  const before = await everythingStored();
  const { documentId } = dossier;
  const edit = async (entry) => {
    const { name, parts } = overwriting(entry);
    return { name, parts };
  };
  const argumentsFor = {
    list_dossier: () => ({}),
    list_mention: () => ({}),
    get_dossier: () => ({ documentId }),
    get_mention: () => ({ documentId: mention.documentId }),
    get_charter: () => ({}),
    create_dossier: () => ({ data: { name: 'New', parts: [] } }),
    create_mention: () => ({ data: { name: 'New', dossier: documentId } }),
    update_dossier: async () => ({
      documentId,
      data: await edit(await user.read('dossier', dossier)),
    }),
    update_mention: () => ({ documentId: mention.documentId, data: { name: 'Again' } }),
    write_charter: async () => ({
      data: await edit((await mcp.call('get_charter', {})).structuredContent.data),
    }),
    publish_dossier: () => ({ documentId }),
    discard_dossier_draft: () => ({ documentId }),
    unpublish_dossier: () => ({ documentId }),
    publish_charter: () => ({}),
    discard_charter_draft: () => ({}),
    unpublish_charter: () => ({}),
    delete_dossier: async () => ({ documentId: ref(await world.dossier()) }),
    delete_mention: async () => ({ documentId: ref(await admin.create('mention', { dossier })) }),
    delete_charter: () => ({}),
  };
  const tools = (await mcp.tools()).filter((name) => name !== 'log');
  expect(tools.sort()).toEqual(Object.keys(argumentsFor).sort());
  for (const [tool, args] of Object.entries(argumentsFor)) {
    const answer = await mcp.call(tool, await args());
    if (tool === 'delete_charter') await charter.save();
    expect({ tool, error: answer.isError && answer.content, leaks: leaks(answer) }).toEqual({
      tool,
      leaks: [],
    });
    expect({ tool, ...(await everythingStored()) }).toEqual({ tool, ...before });
  }
});
