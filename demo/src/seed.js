const { readFileSync } = require('node:fs');

const LOGINS = [
  { role: 'Super Admin', email: 'admin@example.com', password: 'Annotations1' },
  { role: 'Sales', email: 'sales@example.com', password: 'Annotations1' },
];

/** Creates a published entry on either major, and returns what links to it. */
async function create(strapi, uid, data) {
  if (strapi.documents)
    return (await strapi.documents(uid).create({ data, status: 'published' })).documentId;
  return (await strapi.entityService.create(uid, { data: { ...data, publishedAt: new Date() } }))
    .id;
}

async function addEntries(strapi, file) {
  const entries = JSON.parse(readFileSync(file, 'utf8'));
  const refs = new Map();
  console.log(`▸ Loading ${entries.length} entries`);
  for (const { name, uid, data } of entries) {
    refs.set(
      name,
      await create(
        strapi,
        uid,
        JSON.parse(JSON.stringify(data), (_, value) => (value?.$ ? refs.get(value.$) : value)),
      ),
    );
  }
}

/** Sales may do everything, as far as Strapi knows; the schemas' `deny` takes some of it away. */
async function addUsers(strapi) {
  const roles = strapi.service('admin::role');
  const sales = await roles.create({ name: 'Sales', description: 'Takes orders.' });
  const subjects = Object.keys(strapi.contentTypes).filter((uid) => uid.startsWith('api::'));
  const permissions = subjects.flatMap((subject) => {
    const type = strapi.contentTypes[subject];
    const fields = strapi
      .service('admin::content-type')
      .getNestedFields(type, { components: strapi.components });
    return [
      'create',
      'read',
      'update',
      'delete',
      ...(type.options.draftAndPublish ? ['publish'] : []),
    ].map((action) => ({
      action: `plugin::content-manager.explorer.${action}`,
      subject,
      properties: ['delete', 'publish'].includes(action) ? {} : { fields },
    }));
  });
  await roles.addPermissions(sales.id, permissions);
  for (const { role, email, password } of LOGINS) {
    const { id } = await roles.findOne({ name: role });
    await strapi.service('admin::user').create({
      email,
      password,
      firstname: role,
      lastname: 'Demo',
      roles: [id],
      isActive: true,
      registrationToken: null,
    });
  }
}

/** Fills an empty database. One with a user in it is left as it is. */
async function seed(strapi) {
  if (await strapi.service('admin::user').exists()) return;
  const { SEED_FILE } = process.env;
  if (SEED_FILE && !(await strapi.db.query('api::order.order').count()))
    await strapi.db.transaction(() => addEntries(strapi, SEED_FILE));
  await addUsers(strapi);
}

module.exports = { LOGINS, seed };
