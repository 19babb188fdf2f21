import { boot } from '../test/support/boot.cjs';
import { signIn } from './client.mjs';
import { filler } from './fill.mjs';
import { links } from './links.mjs';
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

async function heapPeak(work) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  await work();
  return (process.memoryUsage().heapUsed - before) / 1024;
}

async function sumByPaging(rows, limit) {
  const sums = { amount: 0, units: 0 };
  for (let start = 0; start < rows; start += limit) {
    const page = await strapi
      .documents(uid('sale'))
      .findMany({ fields: ['amount', 'units', 'quota'], start, limit, sort: 'id' });
    for (const row of page) for (const key of Object.keys(sums)) sums[key] += row[key];
  }
}

async function totals() {
  const ours = (query = '') =>
    send('POST', `/annotations/types/${uid('sale')}/totals?${query}`, {});
  const filters = {
    'no filter': '',
    'to-one filter': 'filters[shire][name][$eq]=Shire 7',
    'to-many filter': 'filters[labels][name][$eq]=Label 3',
    search: '_q=Sale 12',
  };
  const heap = [];
  await fill.rows('label', 1, 20, { name: "'Label ' || i" });
  for (const [from, to] of [
    [1, 100_000],
    [100_001, 1_000_000],
  ]) {
    await fill.rows('sale', from, to, {
      title: "'Sale ' || i",
      amount: '(i % 100003) / 100.0',
      units: 'i % 50',
      quota: 'i % 7',
    });
    await fill.links('sale', 'shire', from, to, '1 + i % 300');
    for (const target of ['1 + i % 10', '11 + i % 10'])
      await fill.links('sale', 'labels', from, to, target);
    await fill.settle();
    const size = `${to.toLocaleString('en')} rows`;
    for (const [name, query] of Object.entries(filters)) {
      const list = () =>
        send('GET', `${entries('sale')}?page=1&pageSize=10&sort=title:ASC&${query}`);
      report(
        `Totals and legend, ${size}, ${name} / Strapi's list request`,
        ...(await interleave(7, () => ours(query), list)),
        1,
      );
    }
    heap.push((await interleave(5, () => heapPeak(ours)))[0]);
    if (from > 1) {
      const bare = () =>
        strapi.db.connection.raw(
          'select count(*), sum(amount), sum(units), count(case when units < quota then 1 end), count(case when amount > 900 then 1 end) from sales',
        );
      report(
        `Totals and legend, ${size} / the bare SQL aggregate`,
        ...(await interleave(9, () => ours(), bare)),
        1.5,
      );
      continue;
    }
    for (const limit of [100, 1000]) {
      report(
        `Totals and legend, ${size} / paging by ${limit.toLocaleString('en')} and summing in JavaScript`,
        ...(await interleave(
          3,
          () => ours(),
          () => sumByPaging(to, limit),
        )),
        1 / 15,
      );
    }
  }
  report(
    'Heap allocated by one totals request, 1,000,000 rows / 100,000 rows',
    heap[1],
    heap[0],
    undefined,
    'kB',
  );
}

await fill.rows('realm', 1, 30, { name: "'Realm ' || i" });
await fill.rows('shire', 1, 300, { name: "'Shire ' || i" });
await fill.links('shire', 'realm', 1, 300, '1 + (i - 1) % 30');
await fill.rows('village', 1, 150_000, { name: "'Village ' || (i * 7919 % 150001)" });
await fill.links('village', 'shire', 1, 150_000, '1 + (i - 1) % 300');
await fill.settle();
heading(sqlite ? 'SQLite' : 'PostgreSQL');
for (const [name, part] of Object.entries({ options, search, saves, links, roles, totals }))
  if (parts.includes(name)) await part({ strapi, url, send, fill });
process.exit();
