import { Client, isStrapi4, ref, uid, unique } from '../support/Client';
import { countRows, signIn, when } from '../support/server';

let admin, sales, vault, slip, claim;
const secret = unique('Secret');
const forbidden = (request) => expect(request).rejects.toMatchObject({ status: 403 });

beforeAll(async () => {
  [admin, sales] = [await signIn(), await signIn('sales@example.com')];
  vault = await admin.create('vault', { name: secret, pin: 4242 });
  const bonus = { reason: 'Effort', amount: 31337, grade: 'A' };
  slip = await admin.published('payslip', {
    name: unique('Slip'),
    salary: 31337,
    remark: secret,
    level: 'Senior',
    hours: 10,
    vault,
    bonuses: [bonus],
    extras: [{ __component: 'fx.bonus', ...bonus }],
  });
  claim = await admin.create('claim', { name: unique('Claim'), payslip: slip });
});

const revealsNothing = (answer) =>
  expect(JSON.stringify(answer)).not.toMatch(new RegExp(`${secret}|\\b31337\\b|\\b4242\\b`));

describe('a denied action', () => {
  test('is refused on every route, bulk actions included', async () => {
    await forbidden(sales.list('vault'));
    await forbidden(sales.create('vault', { name: 'New' }));
    await forbidden(sales.ask('vault', 'totals'));
    await forbidden(sales.remove('payslip', slip));
    await forbidden(sales.publish('payslip', slip));
    await forbidden(sales.bulk('payslip', 'bulkDelete', [slip]));
    await forbidden(sales.bulk('payslip', 'bulkPublish', [slip]));
    await forbidden(sales.clone('shipper', (await admin.all('shipper'))[0]));
  });

  test("leaves the admin's copy of the permissions, but never the stored ones", async () => {
    const own = (await sales.ok('GET', '/admin/users/me/permissions')).data;
    const [role] = (await sales.ok('GET', '/admin/users/me')).data.roles;
    const stored = (await admin.ok('GET', `/admin/roles/${role.id}/permissions`)).data;
    const on = (permissions, type) => permissions.filter(({ subject }) => subject === uid(type));
    expect([on(own, 'vault').length, on(stored, 'vault').length]).toEqual([0, 4]);
    const read = (permissions) =>
      on(permissions, 'payslip').find(({ action }) => action.endsWith('read')).properties.fields;
    expect(read(own)).toEqual([
      'name',
      'level',
      'hours',
      'vault',
      'bonuses.reason',
      'bonuses.grade',
      'extras',
    ]);
    expect(read(stored)).toContain('salary');
  });

  test('needs only one matching role, and never touches a Super Admin', async () => {
    const [role] = (await sales.ok('GET', '/admin/users/me')).data.roles;
    const both = await admin.userWith([['vault', 'read', ['name']]], { roles: [role.id] });
    await forbidden(both.list('vault'));
    const boss = await admin.userWith([], { roles: [role.id, 1] });
    expect((await boss.read('payslip', slip)).salary).toBe(31337);
  });
});

describe('a field denied for reading', () => {
  test('is in no answer: not in components, dynamic zones or linked entries', async () => {
    const entry = await sales.read('payslip', slip);
    expect(entry).toMatchObject({
      hours: 10,
      bonuses: [{ reason: 'Effort' }],
      extras: [{ reason: 'Effort' }],
    });
    revealsNothing([
      entry,
      await sales.list('payslip'),
      await sales.list('claim'),
      await sales.read('claim', claim),
    ]);
    revealsNothing(await sales.update('payslip', slip, { hours: 10 }));
    revealsNothing(
      await sales.ok('GET', `/content-manager/relations/${uid('payslip')}/${ref(slip)}/vault`),
    );
    revealsNothing(await sales.ok('GET', `/content-manager/relations/${uid('payslip')}/vault`));
    expect(JSON.stringify(await admin.list('claim'))).toContain(secret);
  });

  test('cannot be probed by search, by a filter or sort through a relation, or in a picker', async () => {
    const found = async (user, type, query) => (await user.list(type, query)).results.length;
    expect([
      await found(admin, 'payslip', { _q: secret }),
      await found(sales, 'payslip', { _q: secret }),
      await found(sales, 'payslip', { _q: '31337' }),
    ]).toEqual([1, 0, 0]);
    expect([
      await found(sales, 'payslip', { _q: slip.name }),
      (await sales.totals('payslip', { _q: secret })).rows,
    ]).toEqual([1, 0]);
    for (const probe of [
      { salary: { $lt: 5 } },
      { bonuses: { amount: { $lt: 5 } } },
      { vault: { pin: { $lt: 5 } } },
      { $or: [{ salary: { $lt: 5 } }] },
    ]) {
      const query = { filters: { $and: [{ name: { $eq: claim.name } }, { payslip: probe }] } };
      expect([await found(admin, 'claim', query), await found(sales, 'claim', query)]).toEqual([
        0, 1,
      ]);
    }
    const poorer = await admin.create('claim', {
      name: claim.name,
      payslip: await admin.create('payslip', { salary: 1 }),
    });
    const order = async (user, direction) =>
      (
        await user.list('claim', {
          filters: { name: { $eq: claim.name } },
          sort: `payslip.salary:${direction},id:asc`,
        })
      ).results.map(({ id }) => id);
    expect([await order(admin, 'asc'), await order(sales, 'asc')]).toEqual([
      [poorer.id, claim.id],
      [claim.id, poorer.id],
    ]);
    expect(await sales.options('claim', 'payslip', [], { search: secret })).toEqual([]);
    expect(await sales.options('claim', 'payslip', [], { search: slip.name })).toEqual([slip.name]);
  });

  test('takes its totals, computed columns, highlights and breakdowns with it', async () => {
    expect(await sales.totals('payslip', { _q: slip.name })).toEqual({
      rows: 1,
      'hours sum': '10',
      legend: {},
    });
    expect((await sales.ask('payslip', 'rows', { ids: [slip.id] })).rows[slip.id]).toEqual({
      highlights: [],
      computed: {},
      links: {},
    });
    for (const by of ['remark', 'vault'])
      await expect(sales.ask('payslip', 'breakdown', { by })).rejects.toMatchObject({
        status: 400,
      });
    const { name } = await admin.create('payslip', { name: unique('Poor'), salary: 1 });
    const wellPaid = async (user) =>
      (await user.list('payslip', { _q: name, highlight: 'well-paid' })).pagination.total;
    expect([await wellPaid(admin), await wellPaid(sales)]).toEqual([0, 1]);
  });
});

describe('a field denied for writing', () => {
  test('keeps its value, also in components and dynamic zones', async () => {
    const { bonuses, extras } = await sales.read('payslip', slip);
    const change = (item) => ({ ...item, reason: 'Luck', amount: 1, grade: 'F' });
    await sales.update('payslip', slip, {
      level: 'Junior',
      salary: 1,
      bonuses: bonuses.map(change),
      extras: extras.map(change),
    });
    const kept = { reason: 'Luck', amount: 31337, grade: 'A' };
    expect(await admin.read('payslip', slip)).toMatchObject({
      level: 'Senior',
      salary: 31337,
      bonuses: [kept],
      extras: [kept],
    });
  });

  test('is not copied by a clone', async () => {
    const { bonuses, extras } = await sales.read('payslip', slip);
    const copy = await admin.read(
      'payslip',
      await sales.clone('payslip', slip, { name: 'Copy', bonuses, extras }),
    );
    const emptied = { amount: null, grade: null };
    expect(copy).toMatchObject({
      salary: null,
      level: null,
      bonuses: [emptied],
      extras: [emptied],
    });
    expect((await admin.read('payslip', slip)).bonuses[0].amount).toBe(31337);
  });
});

const routes = () => strapi.server.listRoutes().map(({ path }) => path);

when(!isStrapi4)('the home page neither lists nor counts a denied type', async () => {
  const [path] = routes().filter((each) => each.endsWith('homepage/count-documents'));
  const before = await sales.ok('GET', path);
  await admin.create('vault', { name: secret });
  expect(await sales.ok('GET', path)).toEqual(before);
  revealsNothing(await sales.ok('GET', '/content-manager/homepage/recent-documents?action=update'));
});

when(!isStrapi4)(
  'an admin token loses what its owner is denied, and keeps its stored permissions',
  async () => {
    const tokens = strapi.service('admin::api-token-admin');
    const owner = await strapi.db
      .query('admin::user')
      .findOne({ where: { email: 'sales@example.com' }, populate: ['roles'] });
    const adminPermissions = ['vault', 'claim'].map((type) => ({
      action: 'plugin::content-manager.explorer.read',
      subject: uid(type),
      properties: { fields: ['name'] },
    }));
    const token = await tokens.create(
      { kind: 'admin', name: unique('Token'), lifespan: null, adminPermissions },
      owner,
    );
    const client = new Client(strapiUrl, token.accessKey);
    await forbidden(client.list('vault'));
    expect((await client.list('claim')).results.length).toBeGreaterThan(0);
    await tokens.syncPermissionsForUser(owner.id);
    expect(await countRows('admin::permission', { apiToken: { id: token.id } })).toBe(2);
  },
);
