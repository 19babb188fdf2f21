import { Client, isStrapi4, uid, unique } from './Client';
import { signIn } from './server';

/** Entries with a marker in a denied field of every kind and position, and the means to look for those markers. */

export const USER = 'plugin::users-permissions.user';
const TYPES = 'dossier agent charter mention payslip vault stay room hotel survey'.split(' ');
const MARKER = /hushhush|\b76543\d\d|1987-06-05|04:03:02\.000/i;

/** A user who has the role Sales, which `deny` names, and through a second role every permission. */
export async function deniedUser(admin) {
  const roles = strapi.service('admin::role');
  const sales = await roles.findOne({ name: 'Sales' });
  const user = await admin.userWith([], { roles: [sales.id] });
  const own = (await user.ok('GET', '/admin/users/me')).data.roles.find(
    ({ id }) => id !== sales.id,
  );
  const all = await strapi.db.query('admin::permission').findMany({ where: { role: { id: 1 } } });
  // Strapi works through each permission on each request, so those for other types are left out.
  const isNeeded = ({ subject }) =>
    !subject?.startsWith('api::') || TYPES.map(uid).includes(subject);
  await roles.addPermissions(
    own.id,
    all
      .filter(isNeeded)
      .map(({ action, subject, properties }) => ({ action, subject, properties })),
  );
  return user;
}

export async function upload(client, fields = {}, path = '/upload') {
  const body = new FormData();
  body.append('files', new Blob(['A scan.'], { type: 'text/plain' }), 'scan.txt');
  for (const [name, value] of Object.entries(fields)) body.append(name, String(value));
  const headers = { authorization: `Bearer ${client.token}` };
  const response = await fetch(client.url + path, { method: 'POST', headers, body });
  return { status: response.status, body: await response.json() };
}

const marker = () => unique('Hushhush').toLowerCase();

export const clause = (text, agent, scan) => ({
  text,
  hush_string: marker(),
  hush_sealed: { note: marker(), agent, scan },
});

const everyKind = (file) => ({
  hush_string: marker(),
  hush_text: marker(),
  hush_richtext: marker(),
  hush_email: `${marker()}@example.com`,
  hush_integer: 7654321,
  hush_biginteger: '7654322',
  hush_decimal: 7654323.5,
  hush_float: 7654324.5,
  hush_date: '1987-06-05',
  hush_time: '04:03:02.000',
  hush_datetime: '1987-06-05T12:00:00.000Z',
  hush_boolean: true,
  hush_json: { inner: marker() },
  hush_blocks: [{ type: 'paragraph', children: [{ type: 'text', text: marker() }] }],
  hush_enumeration: 'high',
  hush_media: file.id,
});

/** Makes what dossiers link to, and gives functions that make entries of each type. */
export async function dossierWorld() {
  const admin = await signIn();
  const [file] = (await upload(admin)).body;
  const agent = await admin.create('agent', { name: unique('Agent'), hush_code: marker() });
  const terms = (title) => ({
    title,
    ...everyKind(file),
    hush_link: agent,
    witness: agent,
    clause: clause('Inner', agent, file.id),
  });
  const parts = () => [
    { __component: 'fx.terms', ...terms('In the zone') },
    { __component: 'fx.clause', ...clause('In the zone', agent) },
  ];
  const dossier = (more = {}) =>
    admin.create('dossier', {
      name: unique('Dossier'),
      ...everyKind(file),
      hush_uid: marker(),
      hush_own: marker(),
      hush_agent: agent,
      contact: agent,
      terms: terms('Terms'),
      shared: [clause('First', agent), clause('Second', agent)],
      clauses: [clause('First', agent), clause('Second', agent)],
      parts: parts(),
      ...more,
    });
  const member = () => {
    const username = unique('member');
    const data = { username, email: `${username}@example.com`, password: 'Annotations1' };
    return admin.entry('POST', USER, '', { ...data, role: 1, parts: parts() });
  };
  return { admin, file, agent, dossier, member, parts, marker };
}

/** Strapi's debug dump has this word in place of the definition of a field whose name sounds secret. */
const REDACTED = /^\[redacted\]$/i;
const isEmpty = (value) =>
  value === null ||
  (typeof value === 'string' && REDACTED.test(value)) ||
  (Array.isArray(value) && !value.length);

/** The places in an answer that hold a marker, or any value under a denied field's name. */
export function leaks(value, path = 'answer') {
  if (typeof value !== 'object' || value === null) return MARKER.test(value) ? [path] : [];
  return Object.entries(value).flatMap(([key, inner]) => {
    // Some answers describe the schema, with an object under each field's name.
    const isValue = typeof inner !== 'object' || Array.isArray(inner) || inner?.id || inner?.count;
    const denied = key.startsWith('hush_') && isValue && !isEmpty(inner);
    return denied ? [`${path}.${key}`] : leaks(inner, `${path}.${key}`);
  });
}

function deepPopulate(name) {
  const nested = Object.entries(strapi.getModel(name).attributes).flatMap(([key, attribute]) => {
    const { type, component, components } = attribute;
    if (type === 'component') return [[key, { populate: deepPopulate(component) }]];
    if (type === 'dynamiczone') {
      const on = components.map((each) => [each, { populate: deepPopulate(each) }]);
      return [[key, { on: Object.fromEntries(on) }]];
    }
    return type === 'media' || type === 'relation' ? [[key, true]] : [];
  });
  return Object.fromEntries(nested);
}

export const populateAll = (type) => deepPopulate(uid(type));

/** A row's denied values by path. A link is given by its target's name. */
function deniedValues(value, path = [], denied = false) {
  if (typeof value !== 'object' || value === null || value instanceof Date)
    return denied && value !== null ? [[path.join('.'), String(value)]] : [];
  if (value.createdAt && path.length) return denied ? [[path.join('.'), value.name]] : [];
  return Object.entries(value).flatMap(([key, inner]) =>
    key === 'id' ? [] : deniedValues(inner, [...path, key], denied || key.startsWith('hush_')),
  );
}

/** The denied values that are stored for an entry's draft, or for another of its rows. */
export async function stored(type, entry, where = {}) {
  const drafts = strapi.getModel(uid(type)).options.draftAndPublish;
  const row = await strapi.db.query(uid(type)).findOne({
    where: isStrapi4
      ? { id: entry.id }
      : {
          documentId: entry.documentId,
          ...(drafts && { publishedAt: null }),
          ...(entry.locale && { locale: entry.locale }),
          ...where,
        },
    populate: populateAll(type),
  });
  return row && Object.fromEntries(deniedValues(row));
}

/** What the form would send back for an entry: its fields and items as the user got them, without links. */
export function asSent({ name, terms, shared, clauses, parts }) {
  const isLink = (key) => ['witness', 'hush_link', 'hush_media', 'agent', 'scan'].includes(key);
  const data = JSON.stringify({ name, terms, shared, clauses, parts });
  return JSON.parse(data, (key, value) => (isLink(key) ? undefined : value));
}

/** The same with an attempt to overwrite each denied text. */
export function overwriting(entry) {
  const data = asSent(entry);
  for (const item of [data, data.terms, data.shared, data.clauses, data.parts].flat())
    if (item) item.hush_string = 'Overwritten';
  return data;
}

/** Has a user run some code as a route of another plugin. */
export function inRoute(user, code, query = '') {
  strapi.testRoute = async (ctx) => ({ result: await code(ctx) });
  return user.ok('POST', `/extra-column/run${query}`, {}).then(({ result }) => result);
}

/** A client for Strapi 5's MCP server, with an admin token that has all of a user's content permissions. */
export async function mcpClient({ user }, types) {
  const owner = await strapi.db
    .query('admin::user')
    .findOne({ where: { id: user.id }, populate: ['roles'] });
  const granted = await strapi.db.query('admin::permission').findMany({
    where: { role: { id: 1 }, subject: types.map(uid) },
  });
  const adminPermissions = granted.map(({ action, subject, properties }) => ({
    action,
    subject,
    properties,
  }));
  const { accessKey } = await strapi
    .service('admin::api-token-admin')
    .create({ kind: 'admin', name: unique('Token'), lifespan: null, adminPermissions }, owner);
  async function send(method, params) {
    const response = await fetch(`${strapiUrl}/mcp`, {
      method: 'POST',
      headers: {
        authorization: `Bearer ${accessKey}`,
        'content-type': 'application/json',
        accept: 'application/json, text/event-stream',
      },
      body: JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }),
    });
    const { result, error } = JSON.parse(/\{.*\}/.exec(await response.text())[0]);
    if (error) throw new Error(error.message);
    return result;
  }
  return {
    rest: new Client(strapiUrl, accessKey),
    tools: async () => (await send('tools/list', {})).tools.map(({ name }) => name),
    call: (name, args) => send('tools/call', { name, arguments: args }),
  };
}
