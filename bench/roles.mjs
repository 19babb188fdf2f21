import { signIn } from './client.mjs';
import { interleave, report } from './measure.mjs';

/** A user whose role has the same permissions as Sales, but is not named in any `deny`. */
async function addClerk(strapi) {
  const roles = strapi.service('admin::role');
  const sales = await roles.findOne({ name: 'Sales' }, ['permissions']);
  const { id } = await roles.create({ name: 'Clerk', description: 'Is denied nothing.' });
  await roles.addPermissions(
    id,
    sales.permissions.map(({ action, subject, properties }) => ({ action, subject, properties })),
  );
  const user = { email: 'clerk@example.com', password: 'Annotations1', firstname: 'Clerk' };
  await strapi.service('admin::user').create({ ...user, roles: [id], isActive: true });
}

/** A list whose rows have a denied field of their own, in a component and in a linked entry. */
export async function roles({ strapi, url, send }) {
  const path = (type) => `/content-manager/collection-types/api::${type}.${type}`;
  const created = await send('POST', path('payee'), { name: 'Payee', account: 'Secret' });
  const payee = created.data?.documentId ?? created.id;
  for (let row = 0; row < 100; row += 1) {
    const fee = { label: 'Fee', amount: row };
    await send('POST', path('ledger'), {
      title: `Row ${row}`,
      salary: row,
      payee,
      fees: [fee, fee],
    });
  }
  await addClerk(strapi);
  const users = [await signIn(url, 'sales@example.com'), await signIn(url, 'clerk@example.com')];
  for (const [what, query] of [
    ['10 rows', 'pageSize=10'],
    ['100 rows', 'pageSize=100'],
    ['100 rows, searched', 'pageSize=100&_q=Row'],
  ]) {
    const list = (user) => () => user('GET', `${path('ledger')}?page=1&sort=title:ASC&${query}`);
    report(
      `A denied role's list of ${what} / another role's`,
      ...(await interleave(41, ...users.map(list))),
      1.15,
    );
  }
}
