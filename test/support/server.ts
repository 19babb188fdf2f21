import { Client, isStrapi4, linked, ref, uid } from './Client';

export const signIn = (email) => Client.login(strapiUrl, email);

/** The Document Service, or on Strapi 4 the Entity Service. */
export const service = {
  create: (type, data) =>
    isStrapi4
      ? strapi.entityService.create(uid(type), { data: linked(data) })
      : strapi.documents(uid(type)).create({ data: linked(data) }),
  update: (type, entry, data) =>
    isStrapi4
      ? strapi.entityService.update(uid(type), entry.id, { data: linked(data) })
      : strapi.documents(uid(type)).update({ documentId: ref(entry), data: linked(data) }),
};

export const countRows = (type, where = {}) => strapi.db.query(uid(type)).count({ where });

/** The faults of a refused write, by path. Fails if the write goes through. */
export async function refusal(write) {
  const error = await write.then(
    () => new Error('The write was accepted.'),
    (caught) => caught,
  );
  if (!error.details?.errors) throw error;
  expect(error.name).toBe('ValidationError');
  if (error.status) expect(error.status).toBe(400);
  return Object.fromEntries(
    error.details.errors.map(({ path, message }) => [path.join('.'), message]),
  );
}

export async function queriesDuring(work) {
  const queries = [];
  const note = ({ sql }) => queries.push(sql);
  strapi.db.connection.on('query', note);
  try {
    await work();
  } finally {
    strapi.db.connection.off('query', note);
  }
  return queries;
}

/** The entry events, which webhooks are sent for, that some work fires for entries with this in their title. */
export async function eventsDuring(title, work) {
  const events = [];
  const last = `${title} last`;
  let done;
  const arrived = new Promise((resolve) => (done = resolve));
  const unsubscribe = strapi.eventHub.subscribe(async (event, payload) => {
    if (payload?.entry?.title === last) done();
    else if (event.startsWith('entry.') && (!payload.entry || payload.entry.title?.includes(title)))
      events.push(`${event} ${payload.entry?.title}`);
  });
  await work();
  // Events come after the commit, so one more write marks when they are all in.
  await service.create('trip', { title: last });
  await arrived;
  unsubscribe();
  return events;
}

export async function apiClient(permissions) {
  const admin = await signIn();
  const token = {
    name: `Token ${Math.random()}`,
    lifespan: null,
    ...(permissions ? { type: 'custom', permissions } : { type: 'full-access' }),
  };
  const { data } = await admin.ok('POST', '/admin/api-tokens', token);
  return new Client(strapiUrl, data.accessKey);
}

export const when = (condition) => (condition ? test : test.skip);
export const onSqlite = !process.env.DATABASE_URL;
export const onMariadb = Boolean(process.env.DATABASE_URL?.startsWith('mysql'));
