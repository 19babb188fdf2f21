import { isStrapi4, queryString, ref, REF, uid } from './Client';
import { overwriting, populateAll, upload, USER } from './dossiers';

/** How the sweep calls each admin route, and which routes it leaves out. */

const SETTINGS =
  '(users|roles|webhooks|api-tokens|admin-tokens|transfer/tokens|project-settings|homepage/layout)';

/** The routes that the sweep does not call, each with its reason. */
export const EXCEPTIONS = [
  [
    'It serves files or a sign of life.',
    /^\w+ \/(_health|uploads\/.*|\(\(.*|index\.html|assets\/.*)?$/,
  ],
  ['It is part of the content API, which `deny` does not govern.', /^\w+ \/(api\/|graphql$)/],
  [
    'It signs a user in or out.',
    /^\w+ \/admin\/(login|logout|access-token|renew-token|regist[\w-]+|\w+-password)$/,
  ],
  [
    'It changes admin users or settings, and takes no entry.',
    new RegExp(`^(POST|PUT|DELETE) /admin/${SETTINGS}\\b`),
  ],
  [
    'It changes a view or a setting, and takes no entry.',
    /^PUT .*\/(configuration|settings|email-templates|advanced|providers)$/,
  ],
  [
    'It changes a locale, a folder or a role of the content API.',
    /^(POST|PUT) \/(i18n\/locales|upload\/folders|users-permissions\/roles)(\/:\w+)?$/,
  ],
  [
    'It deletes a role of the content API, which is a whole entry.',
    /^DELETE \/users-permissions\/roles\/:role$/,
  ],
  ['It rewrites schema files and restarts Strapi.', /^(POST|PUT|DELETE) \/content-type-builder\//],
  ['It sends mail or asks another server.', /^POST \/(email|upload\/actions\/upload-from-urls)/],
  [
    'It needs a licence or a feature flag.',
    /\/(ai-[\w-]+|generate-ai-metadata|license-trial-time-left|preview\/\w+|actions\/move)(\/|$)/,
  ],
  ['It takes a transfer token, which has no role.', /^GET \/admin\/transfer\/runner\//],
  ['MCP has only POST.', /^(GET|PUT|PATCH|DELETE) \/mcp$/],
  ['The sweep calls each MCP tool instead.', /^POST \/mcp$/],
];

/** Every route of the running app, as "GET /admin/roles/:id". */
export const routeTable = () => [
  ...new Set(
    strapi.server
      .listRoutes()
      .flatMap(({ methods, path }) =>
        methods
          .filter((method) => /^(GET|POST|PUT|PATCH|DELETE)$/.test(method))
          .map((method) => `${method} ${path}`),
      ),
  ),
];

const fill = (path, params) => path.replace(/:(\w+)/g, (whole, name) => params[name] ?? whole);

/** Some routes are for one kind of type. A component has no kind. */
const KINDS = [
  ['/collection-types/', ['collectionType']],
  ['/single-types/', ['singleType']],
  ['/components/', [undefined]],
];

/** The addresses at which a GET route is tried: once for each type, entry and relation that it may be about. */
export function addressesOf(path, { entries, file, ids }) {
  const about = entries.flatMap(([type, entry]) => {
    const model = uid(type);
    const { attributes, kind } = strapi.getModel(model);
    const [, only] = KINDS.find(([part]) => path.includes(part)) ?? [];
    if (only && !only.includes(kind)) return [];
    const leadsToEntries = (name) => attributes[name].target?.startsWith('api::');
    const relations = Object.keys(attributes).filter(leadsToEntries);
    const id = kind ? ref(entry) : entry.id;
    const collectionType = kind === 'singleType' ? 'single-types' : 'collection-types';
    const query = path.includes('fill-from')
      ? { collectionType, documentId: id, sourceLocale: 'en', targetLocale: 'fr' }
      : { locale: 'en', ...(path.includes('countMany') && { [`${REF}s`]: [id] }) };
    return (path.includes(':targetField') ? relations : ['']).map((targetField) => [
      { model, uid: model, id, targetField },
      query,
    ]);
  });
  const others = [[{ id: ids[/^\/\w[\w-]*\/(.*?)\/:id/.exec(path)?.[1]] ?? file.id }, {}]];
  const extra = {
    '/content-manager/homepage/recent-documents': { action: 'update' },
    '/upload/files': { populate: '*' },
  };
  const tried = /:(model|uid)/.test(path) ? about : others;
  const addresses = tried.map(
    ([params, query]) => `${fill(path, params)}?${queryString({ ...query, ...extra[path] })}`,
  );
  return [...new Set(addresses)];
}

const COLLECTION = '/content-manager/collection-types/:model';
const SINGLE = '/content-manager/single-types/:model';

/**
 * For each route that is not a GET, a function that calls it. It is given the denied user's `send`,
 * which fills in the route's own path, and a dossier that is published and has a second locale.
 */
export function recipes({ admin, user, file, agent, member, charter, mention }) {
  const model = uid('dossier');
  const onEntry = (send, dossier, body) =>
    send({ model, id: ref(dossier), sourceId: ref(dossier) }, body);
  const edited = async (dossier) => overwriting(await user.read('dossier', dossier));
  const chosen = (dossier) => (isStrapi4 ? { ids: [dossier.id] } : { documentIds: [ref(dossier)] });
  const bulk = (send, dossier) => send({ model }, chosen(dossier));
  const onCharter = (send, body = {}) => send({ model: uid('charter') }, body);
  const charterNow = async () => {
    const answer = await user.ok('GET', fill(SINGLE, { model: uid('charter') }));
    return overwriting(answer.data ?? answer);
  };
  const asDraft = (dossier) =>
    admin.entry('POST', 'dossier', `/${ref(dossier)}/actions/unpublish`, {});
  const ours = (body) => (send, dossier) => send({ uid: model }, body(dossier));
  const contact = { picker: 'contact', parents: [], refs: [ref(agent)] };
  const spare = async () => (await upload(admin)).body[0];

  return {
    [`POST ${COLLECTION}`]: (send) => send({ model }, { name: 'New', hush_string: 'Mine' }),
    [`PUT ${COLLECTION}/:id`]: async (send, dossier) => [
      await onEntry(send, dossier, await edited(dossier)),
      await send(
        { model: USER, id: ref(member) },
        { parts: overwriting(await user.read(USER, member)).parts },
      ),
      await send({ model: uid('agent'), id: ref(agent) }, { hush_dossiers: { set: [] } }),
      await send({ model: uid('mention'), id: ref(mention) }, { name: 'Renamed' }),
    ],
    [`POST ${COLLECTION}/clone/:sourceId`]: async (send, _, another) => {
      const original = await another();
      return onEntry(send, original, await edited(original));
    },
    [`POST ${COLLECTION}/auto-clone/:sourceId`]: (send) =>
      send({ model: uid('mention'), sourceId: ref(mention) }, {}),
    [`POST ${COLLECTION}/actions/publish`]: (send) => send({ model }, { name: 'New' }),
    [`POST ${COLLECTION}/:id/actions/publish`]: async (send, dossier) => {
      await asDraft(dossier);
      return onEntry(send, dossier, await edited(dossier));
    },
    [`POST ${COLLECTION}/:id/actions/discard`]: (send, dossier) => onEntry(send, dossier, {}),
    [`POST ${COLLECTION}/:id/actions/unpublish`]: async (send, dossier) => {
      const answer = await onEntry(send, dossier, {});
      await admin.publish('dossier', dossier);
      return answer;
    },
    [`POST ${COLLECTION}/actions/bulkFindForValidation`]: bulk,
    [`POST ${COLLECTION}/actions/bulkPublish`]: async (send, dossier) => {
      await asDraft(dossier);
      return bulk(send, dossier);
    },
    [`POST ${COLLECTION}/actions/bulkUnpublish`]: async (send, dossier) => {
      const answer = await bulk(send, dossier);
      await admin.publish('dossier', dossier);
      return answer;
    },
    [`DELETE ${COLLECTION}/:id`]: async (send, _, another) => onEntry(send, await another()),
    [`POST ${COLLECTION}/actions/bulkDelete`]: async (send, _, another) =>
      bulk(send, await another()),

    [`PUT ${SINGLE}`]: async (send) => onCharter(send, await charterNow()),
    [`POST ${SINGLE}/actions/publish`]: async (send) => onCharter(send, await charterNow()),
    [`POST ${SINGLE}/actions/discard`]: (send) => onCharter(send),
    [`POST ${SINGLE}/actions/unpublish`]: (send) => onCharter(send),
    [`DELETE ${SINGLE}`]: async (send) => {
      const answer = await send({ model: uid('charter') });
      await charter.save();
      return answer;
    },

    'POST /content-manager/uid/generate': (send) =>
      send({}, { contentTypeUID: model, field: 'hush_uid', data: {} }),
    'POST /content-manager/uid/check-availability': (send) =>
      send({}, { contentTypeUID: model, field: 'hush_uid', value: 'free' }),
    'POST /i18n/content-manager/actions/get-non-localized-fields': (send, { id }) =>
      send({}, { model, id, locale: 'fr' }),
    'DELETE /i18n/locales/:id': async (send) => {
      const { id } = await admin.ok('POST', '/i18n/locales', {
        code: 'kl',
        name: 'Spare',
        isDefault: false,
      });
      return send({ id });
    },
    'POST /admin/permissions/check': (send) => send({}, { permissions: [] }),

    'POST /upload': async (_, { id }) => [
      await upload(user, { ref: model, refId: id, field: 'hush_media' }),
      await upload(user),
    ],
    'POST /upload/files': async (_, { id }) => [
      await upload(user, { ref: model, refId: id, field: 'hush_media' }, '/upload/files'),
      await upload(user, {}, '/upload/files'),
    ],
    'PUT /upload/files/:id': (send) => send({ id: file.id }, { fileInfo: { caption: 'Seen' } }),
    'POST /upload/files/:id/replace': () => upload(user, {}, `/upload/files/${file.id}/replace`),
    'DELETE /upload/files/:id': async (send) => send({ id: (await spare()).id }),
    'POST /upload/actions/bulk-delete': async (send) => send({}, { fileIds: [(await spare()).id] }),
    'POST /upload/actions/bulk-move': (send) =>
      send({}, { fileIds: [file.id], destinationFolderId: null }),
    'POST /upload/actions/bulk-update': (send) =>
      send({}, { updates: [{ id: file.id, fileInfo: { caption: 'Again' } }] }),

    'POST /annotations/types/:uid/options': async (send) => [
      await send({ uid: model }, { picker: 'filter:contact.hush_code', parents: [] }),
      await send({ uid: model }, { picker: 'filter:terms.hush_string', parents: [] }),
      await send({ uid: model }, contact),
    ],
    'POST /annotations/types/:uid/names': async (send, dossier) => [
      await send({ uid: model }, { path: 'hush_agent', refs: [ref(agent)] }),
      await send({ uid: model }, { path: 'contact', refs: [ref(agent)] }),
      await send({ uid: model }, { refs: [ref(dossier)] }),
    ],
    'POST /annotations/types/:uid/export': async (send) => {
      const offered = async (client) => (await client.info('dossier')).models[model].export.offered;
      const exported = (more) => send({ uid: model }, { format: 'csv', ...more });
      return [
        await exported({ columns: await offered(admin) }),
        await exported({ columns: await offered(user) }),
        await exported({ breakdown: { by: 'terms.hush_string' } }),
      ];
    },
    'POST /annotations/types/:uid/entries': ours(() => contact),
    'POST /annotations/types/:uid/ancestors': ours(() => contact),
    'POST /annotations/types/:uid/misfits': ours(() => ({ checks: [contact] })),
    'POST /annotations/types/:uid/filled': ours(() => ({ picker: 'contact', ref: ref(agent) })),
    'POST /annotations/types/:uid/unique': async (send, dossier) => {
      const { hush_string } = await admin.update('dossier', dossier, { serial: ref(dossier) });
      const values = [ref(dossier), hush_string];
      const answer = await send({ uid: model }, { componentPath: [], rule: 0, values });
      expect(answer.body).toEqual({ taken: false });
      await admin.update('dossier', dossier, { serial: null });
      return answer;
    },
    'POST /annotations/types/:uid/links': ours((dossier) => ({ ref: ref(dossier) })),
    'POST /annotations/types/:uid/rows': ours(({ id }) => ({ ids: [id] })),
    'POST /annotations/types/:uid/totals': ours(() => ({})),
    'POST /annotations/types/:uid/breakdown': async (send) => [
      await send({ uid: model }, { by: 'hush_string' }),
      await send({ uid: model }, { by: 'contact.hush_code' }),
      await send({ uid: model }, { by: 'contact' }),
    ],
    'POST /annotations/types/:uid/values': (send) =>
      send({ uid: uid('survey') }, { source: 'countries', language: 'en' }),

    // A careless route of another plugin, which hands over whatever Strapi's services give it.
    'POST /extra-column/run': (send, dossier) => {
      const [populate, where] = [populateAll('dossier'), { [REF]: dossier[REF] }];
      const data = { hush_string: 'Overwritten', hush_agent: null };
      strapi.testRoute = async () => [
        await strapi.entityService.findMany(model, { filters: where, populate }),
        await strapi.entityService.findPage(model, { filters: where, populate }),
        await strapi.entityService.update(model, dossier.id, { data, populate }),
        await strapi.db.query(model).findMany({ where, populate }),
        await strapi.db.query(model).update({ where: { id: dossier.id }, data, populate }),
        await strapi.db.query(model).load(dossier, 'parts'),
        await strapi.db.query(model).load(dossier, ['terms', 'hush_agent']),
        await strapi.db.query(model).populate(dossier, populate),
        await strapi.db.queryBuilder(model).init({ where, populate }).execute(),
        await strapi.db.query('fx.sealed').findMany(),
        (await strapi.db.query(model).findMany()).map((row) => `${row.name},${row.hush_string}`),
      ];
      return send({}, {});
    },
  };
}

/** Gives a function that sends a request to one route, with these values for its parameters. */
export function senderFor(user, route) {
  const [method, path] = route.split(' ');
  return (params, body) => user.send(method, fill(path, params), body);
}
