import { isStrapi4, ref, uid, unique } from '../support/Client';
import {
  asSent,
  clause,
  deniedUser,
  dossierWorld,
  inRoute,
  leaks,
  mcpClient,
  stored,
  upload,
  USER,
} from '../support/dossiers';
import { countRows, refusal, service, when } from '../support/server';

let world, admin, user;

beforeAll(async () => {
  world = await dossierWorld();
  ({ admin } = world);
  user = await deniedUser(admin);
});

const withoutIds = (data) =>
  JSON.parse(JSON.stringify(data), (key, value) => (key === 'id' ? undefined : value));

/** A new dossier, what the denied user's form holds of it, and its denied values. */
async function opened() {
  const dossier = await world.dossier();
  const form = asSent(await user.read('dossier', dossier));
  return { dossier, form, before: await stored('dossier', dossier) };
}

const only = (values, pattern) =>
  Object.fromEntries(Object.entries(values).filter(([path]) => pattern.test(path)));

describe('components', () => {
  test('keep their denied values when they are sent without ids, in any order', async () => {
    const { dossier, form, before } = await opened();
    const sent = withoutIds(form);
    await user.update('dossier', dossier, { ...sent, terms: { ...sent.terms, title: 'Renamed' } });
    expect(await stored('dossier', dossier)).toEqual(before);
    await user.update('dossier', dossier, { clauses: sent.clauses.toReversed() });
    const after = await stored('dossier', dossier);
    expect(after['clauses.0.hush_string']).toBe(before['clauses.1.hush_string']);
    expect((await admin.read('dossier', dossier)).terms.title).toBe('Renamed');
  });

  test('that hold a denied value cannot be removed or replaced, but an item can be deleted', async () => {
    const { dossier, form, before } = await opened();
    const refused = (data) => refusal(user.update('dossier', dossier, data));
    expect(await refused({ terms: null })).toEqual({
      terms: '"terms" holds values that your role may not change, so it cannot be removed.',
    });
    const [first, ...rest] = form.parts;
    expect(await refused({ parts: [{ ...first, clause: null }, ...rest] })).toEqual({
      'parts.0.clause': expect.stringContaining('cannot be removed'),
    });
    expect(await refused({ clauses: [{ text: 'Premier' }, { text: 'Second' }] })).toEqual({
      clauses: expect.stringContaining('replacing them would lose those'),
    });
    expect(await stored('dossier', dossier)).toEqual(before);

    await user.update('dossier', dossier, {
      clauses: [form.clauses[1], { text: 'Third' }],
      parts: [],
    });
    expect(only(await stored('dossier', dossier), /^(clauses|parts).*hush_string/)).toEqual({
      'clauses.0.hush_string': before['clauses.1.hush_string'],
    });
    const bare = await admin.create('dossier', { terms: { title: 'Nothing denied in it' } });
    expect((await user.update('dossier', bare, { terms: null })).terms).toBeNull();
  });

  test('cannot be changed by their own id from inside a denied field', async () => {
    const dossier = await world.dossier();
    const { id } = (await admin.read('dossier', dossier)).clauses[0].hush_sealed;
    const write = () =>
      strapi.db.query('fx.sealed').update({ where: { id }, data: { note: 'Mine' } });
    await expect(inRoute(user, write)).rejects.toMatchObject({ status: 403 });
  });
});

test('R5: the other side of a denied relation is denied too', async () => {
  const { dossier, before } = await opened();
  const other = await user.create('agent', {
    name: 'Other',
    hush_dossiers: { connect: [{ id: dossier.id }] },
  });
  await user.update('agent', other, { hush_dossiers: [dossier] });
  await user.clone('agent', world.agent, { name: 'Copy' });
  expect(await stored('dossier', dossier)).toEqual(before);
  await expect(user.linksOf('agent', world.agent, 'hush_dossiers')).rejects.toMatchObject({
    status: 403,
  });
});

describe('R6: a new locale', () => {
  const SHARED = /^(?!hush_own|hush_uid|hush_agent|clauses|parts)/;

  async function translation(dossier) {
    const path = '/i18n/content-manager/actions/get-non-localized-fields';
    const answer = await user.ok('POST', path, {
      model: uid('dossier'),
      id: dossier.id,
      locale: 'fr',
    });
    expect(leaks(answer)).toEqual([]);
    return { ...asSent(answer.nonLocalizedFields), name: 'En français' };
  }

  test('leaves the shared denied values in every locale, and gets them itself', async () => {
    const { dossier, before } = await opened();
    const data = await translation(dossier);
    data.terms.title = 'Conditions';
    const french = await user.translate('dossier', dossier, data, 'fr');
    expect(await stored('dossier', dossier)).toEqual(before);
    expect(only(await stored('dossier', french), SHARED)).toEqual(only(before, SHARED));
    expect((await admin.read('dossier', dossier)).terms.title).toBe('Conditions');

    const form = asSent(await user.read('dossier', french, 'fr'));
    form.shared[0].text = 'Premier';
    await user.update('dossier', french, form, 'fr');
    expect(await stored('dossier', dossier)).toEqual(before);
  });

  test('does so when nothing shared is sent, and is refused if it would lose an item’s values', async () => {
    const { dossier, before } = await opened();
    const data = await translation(dossier);
    data.shared[0].text = 'Premier';
    expect(await refusal(user.translate('dossier', dossier, data, 'fr'))).toEqual({
      shared: expect.stringContaining('Save the new locale first'),
    });
    await user.translate('dossier', dossier, { name: 'Rien que le nom' }, 'fr');
    expect(await stored('dossier', dossier)).toEqual(before);
  });
});

when(!isStrapi4)('a draft with changes to denied values cannot be discarded', async () => {
  const { dossier, form } = await opened();
  await admin.publish('dossier', dossier);
  const discard = () => user.entry('POST', 'dossier', `/${ref(dossier)}/actions/discard`, {});
  await user.update('dossier', dossier, {
    name: 'Mine',
    clauses: [...form.clauses, { text: 'Added' }],
  });
  expect((await discard()).name).toBe(dossier.name);

  const { clauses } = asSent(await admin.read('dossier', dossier));
  await admin.update('dossier', dossier, {
    clauses: clauses.with(1, { id: clauses[1].id, hush_string: 'Pending' }),
  });
  expect(await refusal(discard())).toEqual({ clauses: expect.stringContaining('may not undo') });
  await admin.update('dossier', dossier, { hush_boolean: null });
  expect(Object.keys(await refusal(discard()))).toEqual(['hush_boolean']);
});

test('an upload cannot fill a denied media field, and a file does not tell where it is used', async () => {
  const { dossier, before } = await opened();
  const { terms } = await admin.read('dossier', dossier);
  for (const [type, refId] of [
    [uid('dossier'), dossier.id],
    ['fx.terms', terms.id],
  ]) {
    const { status, body } = await upload(user, { ref: type, refId, field: 'hush_media' });
    expect([status, body.error.message]).toEqual([400, 'Your role may not change "hush_media".']);
  }
  expect((await admin.read('dossier', dossier)).hush_media.id).toBe(world.file.id);
  expect(await stored('dossier', dossier)).toEqual(before);
  const related = () => strapi.db.query('plugin::upload.file').load(world.file, 'related');
  expect([(await inRoute(admin, related)).length > 0, await inRoute(user, related)]).toEqual([
    true,
    [],
  ]);
});

test('an action that is denied on a type is refused on any route, and says so', async () => {
  const slip = await admin.create('payslip', { name: unique('Kept') });
  const writes = [
    () => strapi.entityService.delete(uid('payslip'), slip.id),
    () => strapi.db.query(uid('payslip')).deleteMany({ where: { id: slip.id } }),
    () => service.create('vault', { name: 'Mine' }),
    isStrapi4
      ? () => service.update('payslip', slip, { publishedAt: new Date() })
      : () =>
          strapi
            .documents(uid('payslip'))
            .update({ documentId: ref(slip), data: {}, status: 'published' }),
  ];
  for (const write of writes)
    await expect(inRoute(user, write)).rejects.toMatchObject({
      status: 403,
      // Strapi 4 gives every 403 the same message.
      message: expect.stringMatching(
        isStrapi4 ? 'Forbidden' : /^Your role may not do this with entries of (Payslip|Vault)\.$/,
      ),
    });
  expect(await countRows('payslip', { name: slip.name, publishedAt: null })).toBe(1);
});

test('R3: a user of the content API is created without denied values, or refused with the field’s name', async () => {
  const username = unique('member');
  const data = { username, email: `${username}@example.com`, password: 'Annotations1', role: 1 };
  const parts = [{ __component: 'fx.clause', ...clause('Mine') }];
  expect(Object.keys(await refusal(user.create(USER, { ...data, username: 'no!no' })))).toEqual([
    'username',
  ]);
  const answer = await user.ok('POST', `/content-manager/collection-types/${USER}`, {
    ...data,
    parts,
  });
  expect(await stored(USER, answer)).toEqual({});
  expect((await admin.read(USER, answer)).parts).toMatchObject([{ text: 'Mine' }]);
});

when(!isStrapi4)(
  'R2: `audit` knows the owner of an admin token, over MCP and over REST',
  async () => {
    const mcp = await mcpClient(user, ['dossier']);
    const { structuredContent } = await mcp.call('create_dossier', { data: { name: 'By MCP' } });
    const byRest = await mcp.rest.create('dossier', { name: 'By REST' });
    expect([structuredContent.data.editor, byRest.editor]).toEqual([
      user.user.email,
      user.user.email,
    ]);
  },
);

when(!isStrapi4)(
  'a version of the Content History is shown and restored without its denied values',
  async () => {
    const { dossier, form, before } = await opened();
    const versions = strapi.db.query('plugin::content-manager.history-version');
    const old = asSent(await admin.read('dossier', await world.dossier({ name: 'Old name' })));
    const data = withoutIds({ ...old, hush_string: world.marker() });
    const { id } = await versions.create({
      data: { contentType: uid('dossier'), relatedDocumentId: ref(dossier), data },
    });
    // This is what Strapi's paid feature does with a version.
    const shown = await inRoute(user, async () => {
      const version = await versions.findOne({ where: { id } });
      await service.update('dossier', dossier, version.data);
      return version;
    });
    expect([leaks(shown), shown.data.terms.title]).toEqual([[], form.terms.title]);
    expect((await admin.read('dossier', dossier)).name).toBe('Old name');
    expect(await stored('dossier', dossier)).toEqual(before);
  },
);
