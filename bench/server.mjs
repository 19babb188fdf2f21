import { boot } from '../test/support/boot.cjs';
import { signIn } from './client.mjs';
import { filler } from './fill.mjs';
import { formulas } from './formulas.mjs';
import { links } from './links.mjs';
import { exports, lists, totals } from './lists.mjs';
import { heading, interleave, report } from './measure.mjs';
import { roles } from './roles.mjs';
import { search } from './search.mjs';

// Runs inside the benchmark app; requests go through HTTP on loopback, as the admin's do.
const parts = process.argv[2].split(',');
const { strapi, url } = await boot();
// Filling SQLite blocks for longer than an idle connection is kept.
strapi.server.httpServer.keepAliveTimeout = 0;
const send = await signIn(url);
const fill = filler(strapi);
const sqlite = strapi.db.dialect.client === 'sqlite';
const uid = (type) => `api::${type}.${type}`;
const entries = (type) => `/content-manager/collection-types/${uid(type)}`;

async function options() {
  const stock = `/content-manager/relations/${uid('guarded')}/village?pageSize=20&filters[shire][documentId][$eq]=shire7`;
  const times = await interleave(
    21,
    () =>
      send('POST', `/annotations/types/${uid('guarded')}/options`, {
        picker: 'village',
        parents: [['shire7']],
      }),
    () => send('GET', stock),
  );
  report(
    'Options, 500 of 150,000 villages / the stock relations route',
    ...times,
    sqlite ? 0.33 : 1,
  );
}

async function saves() {
  const link = (documentId, old) => ({
    connect: [{ documentId }],
    disconnect: old ? [{ documentId: old }] : [],
  });
  // Village n is in shire n, and shire n in realm n, so each round moves the whole chain.
  const place = (to, from) =>
    Object.fromEntries(
      ['realm', 'shire', 'village'].map((type) => [
        type,
        link(`${type}${to}`, from && `${type}${from}`),
      ]),
    );
  const updating = async (type, first, next) => {
    const { data } = await send('POST', entries(type), first);
    return (round) => send('PUT', `${entries(type)}/${data.documentId}`, next(round));
  };
  const compare = async (what, types, make) =>
    report(what, ...(await interleave(101, await make(types[0]), await make(types[1]))), 1.2);

  const cascades = ['guarded', 'unguarded'];
  await compare(
    'Create with a three-level cascade / no annotations',
    cascades,
    (type) => () => send('POST', entries(type), { title: 'New', ...place(1) }),
  );
  await compare('Update that moves all three levels / no annotations', cascades, (type) =>
    updating(type, place(1), (round) => place(2 - (round % 2), 1 + (round % 2))),
  );
  const items = Array.from({ length: 20 }, () => ({ village: link('village1') }));
  await compare(
    'Create with 20 cascading items / no annotations',
    cascades,
    (type) => () => send('POST', entries(type), { ...place(1), items }),
  );
  const valid = (round) => ({
    title: `Title ${round}`,
    email: 'a@example.com',
    low: round,
    high: 1000,
  });
  await compare('Update with ten rules / no annotations', ['ruled', 'unruled'], (type) =>
    updating(type, { ...valid(0), realm: link('realm1') }, valid),
  );
}

await fill.rows('realm', 1, 30, { name: "'Realm ' || i" });
await fill.rows('shire', 1, 300, { name: "'Shire ' || i" });
await fill.links('shire', 'realm', 1, 300, '1 + (i - 1) % 30');
await fill.rows('village', 1, 150_000, { name: "'Village ' || (i * 7919 % 150001)" });
await fill.links('village', 'shire', 1, 150_000, '1 + (i - 1) % 300');
await fill.settle();
heading(sqlite ? 'SQLite' : 'PostgreSQL');
for (const [name, part] of Object.entries({
  options,
  search,
  saves,
  formulas,
  links,
  roles,
  lists,
  totals,
  export: exports,
}))
  if (parts.includes(name)) await part({ strapi, url, send, fill });
process.exit();
