import { isStrapi4, linked, ref, uid } from './Client';

/** Changes stored rows behind the guard's back, as data that is older than a rule would be. */
export const storeUnguarded = (type, entry, data, where = {}) =>
  strapi.db
    .query(uid(type))
    .findMany({
      where: isStrapi4 ? { id: entry.id } : { documentId: entry.documentId, ...where },
    })
    .then(async (rows) => {
      for (const { id } of rows)
        await strapi.db.query(uid(type)).update({ where: { id }, data: { ...data } });
    });

/** Every row of a type that matches, in all versions and locales. */
export const rowsOf = (type, where, populate = undefined) =>
  strapi.db.query(uid(type)).findMany({ where, populate, orderBy: 'id' });

export const PUBLISHED = { publishedAt: { $notNull: true } };

/** Updates an entry in one locale, on Strapi 4 the entry itself. */
export const updateIn = (locale, type, entry, data) =>
  isStrapi4
    ? strapi.entityService.update(uid(type), entry.id, { data: linked(data) })
    : strapi.documents(uid(type)).update({ documentId: ref(entry), locale, data: linked(data) });

/** How each of several writes ended: 'ok', 'refused', or the message of any other error. */
export async function outcomesOf(writes) {
  const settled = await Promise.allSettled(writes);
  return settled.map(({ status, reason }) =>
    status === 'fulfilled' ? 'ok' : reason.details?.errors ? 'refused' : reason.message,
  );
}

export const tally = (outcomes) =>
  outcomes.reduce((counts, outcome) => ({ ...counts, [outcome]: (counts[outcome] ?? 0) + 1 }), {});

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export async function inTurn(count, make) {
  const results = [];
  for (let index = 0; index < count; index += 1) results.push(await make(index));
  return results;
}

/** Subscribes lifecycles to a type while the work runs. */
export async function withLifecycles(type, lifecycles, work) {
  const unsubscribe = strapi.db.lifecycles.subscribe({ models: [uid(type)], ...lifecycles });
  try {
    return await work();
  } finally {
    unsubscribe();
  }
}

/**
 * Puts the app's own code around each create and update of a type while the work runs: a document
 * middleware, or on Strapi 4 an Entity Service decorator. It gets the call's params and `next`.
 */
export async function withMiddleware(type, middleware, work) {
  let active = true;
  const applies = (given) => active && given === uid(type);
  if (isStrapi4) {
    const around = (service, name) =>
      function (...args) {
        const next = () => service[name].apply(this, args);
        return applies(args[0]) ? middleware(args.at(-1), next) : next();
      };
    strapi.entityService.decorate((service) => ({
      create: around(service, 'create'),
      update: around(service, 'update'),
    }));
  }
  const remove = isStrapi4
    ? undefined
    : strapi.documents.use((call, next) =>
        applies(call.uid) && ['create', 'update', 'publish'].includes(call.action)
          ? middleware(call.params, next)
          : next(),
      );
  try {
    return await work();
  } finally {
    active = false;
    remove?.();
  }
}

/** A promise, and the function that fulfils it. */
export function signal() {
  let give;
  const given = new Promise((resolve) => (give = resolve));
  return { give, given };
}
