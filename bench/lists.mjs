import { setTimeout } from 'node:timers/promises';
import { interleave, report } from './measure.mjs';
import { plainDump } from './plainDump.mjs';

const SALE = 'api::sale.sale';
const LIST = `/content-manager/collection-types/${SALE}?page=1&pageSize=10`;
const route = (name, query = '') => `/annotations/types/${SALE}/${name}?${query}`;

const SHIRE =
  'left join sales_shire_lnk l on l.sale_id = s.id left join shires h on h.id = l.shire_id';
const REALM = `${SHIRE} left join shires_realm_lnk m on m.shire_id = h.id left join realms r on r.id = m.realm_id`;
const LABELS =
  'left join sales_labels_lnk k on k.sale_id = s.id left join labels b on b.id = k.label_id';

let filled = 0;

/** Makes the list so long. It only ever grows, so the parts that need fewer rows come first. */
async function growTo(fill, rows) {
  if (!filled) await fill.rows('label', 1, 20, { name: "'Label ' || i", weight: 'i * 3' });
  const from = filled + 1;
  if (rows < from) return;
  await fill.rows('sale', from, rows, {
    title: "'Sale ' || i",
    amount: '(i % 100003) / 100.0',
    units: 'i % 50',
    quota: 'i % 7',
    bytes: 'cast(i as bigint) * 1000003',
  });
  await fill.links('sale', 'shire', from, rows, '1 + i % 300');
  for (const target of ['1 + i % 10', '11 + i % 7'])
    await fill.links('sale', 'labels', from, rows, target);
  await fill.settle();
  filled = rows;
}

/** A request to a route that only runs these statements. */
const byHand =
  ({ strapi, send }, ...statements) =>
  () => {
    strapi.baseline = async () =>
      (await Promise.all(statements.map((sql) => strapi.db.connection.raw(sql)))).map(
        (result) => result.rows ?? result,
      );
    return send('POST', '/baseline');
  };

export async function lists(bench) {
  const { send, fill } = bench;
  await growTo(fill, 100_000);
  const page = (sorted) =>
    `select s.*, h.name from (${sorted} order by 2 desc nulls last, 1 limit 10) p join sales s on s.id = p.id ${SHIRE} order by p.value desc, p.id`;
  const sorts = {
    value: ['two fields', 'select id, amount * units as value from sales'],
    weight: [
      'a sum over a relation',
      `select s.id, sum(b.weight) as value from sales s ${LABELS} group by s.id`,
    ],
  };
  for (const [name, [what, sql]] of Object.entries(sorts)) {
    const ours = () => send('GET', `${LIST}&sort=${name}:DESC`);
    const times = await interleave(
      15,
      ours,
      byHand(bench, page(sql), 'select count(*) from sales'),
    );
    report(`A page of 100,000 rows, sorted by ${what} / SQL by hand`, ...times, 1.5);
  }
  const breakdowns = {
    shire: ['a relation', 'h', SHIRE],
    'shire.realm': ['a path', 'r', REALM],
    labels: ['a to-many relation', 'b', LABELS],
  };
  for (const [by, [what, end, joins]] of Object.entries(breakdowns)) {
    const sql = `select ${end}.id, ${end}.name, count(*), sum(s.amount) from sales s ${joins} group by ${end}.id, ${end}.name order by 4 desc`;
    const ours = () =>
      send('POST', route('breakdown'), { by, total: 0, ...(by === 'labels' && { limit: 20 }) });
    report(
      `A breakdown of 100,000 rows by ${what} / SQL by hand`,
      ...(await interleave(15, ours, byHand(bench, sql))),
      1.5,
    );
  }
}

/** Reads a streamed answer to its end, and keeps none of it. */
async function drain({ url, send }, path, body) {
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${send.token}` };
  const response = await fetch(url + path, { method: 'POST', headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  await response.body.pipeTo(new WritableStream());
}

const exporting = (bench, format) => () =>
  drain(bench, route('export', 'sort=id:ASC'), {
    format,
    columns: ['title', 'shire', 'amount', 'value'],
  });

/** The longest that a save takes while some work runs. A save that fails ends the benchmark. */
const longestSave =
  ({ send }, work) =>
  async () => {
    let [running, longest] = [true, 0];
    const saves = (async () => {
      while (running) {
        const began = performance.now();
        await send('PUT', '/content-manager/collection-types/api::realm.realm/realm1', {
          name: 'Realm 1',
        });
        longest = Math.max(longest, performance.now() - began);
      }
    })();
    await work().finally(() => (running = false));
    await saves;
    return longest;
  };

export async function totals(bench) {
  const { strapi, send, fill } = bench;
  const sqlite = strapi.db.dialect.client === 'sqlite';
  await memoryOfSmallExport(bench);
  await growTo(fill, 1_000_000);
  const figures =
    'count(*), sum(amount), sum(bytes), sum(amount * units), count(case when units < quota then 1 end), count(case when amount > 900 then 1 end)';
  const filters = {
    'no filter': ['', ''],
    'a to-one filter': ['filters[shire][name][$eq]=Shire 7', `${SHIRE} where h.name = 'Shire 7'`],
    'a to-many filter': [
      'filters[labels][name][$eq]=Label 3',
      `${LABELS} where b.name = 'Label 3'`,
    ],
  };
  for (const [what, [query, sql]] of Object.entries(filters)) {
    const plain = () => strapi.db.connection.raw(`select ${figures} from sales s ${sql}`);
    const times = await interleave(7, () => send('POST', route('totals', query), {}), plain);
    report(
      `Totals of 1,000,000 rows, ${what} / plain SQL`,
      ...times,
      query ? undefined : sqlite ? 1.5 : 1.2,
    );
  }
  if (!sqlite) return;
  const list = longestSave(bench, () => send('GET', `${LIST}&sort=title:ASC`));
  const heavy = {
    totals: () => send('POST', route('totals'), {}),
    'a breakdown': () => send('POST', route('breakdown'), { by: 'shire.realm', total: 0 }),
    'an export': exporting(bench, 'csv'),
  };
  for (const [what, work] of Object.entries(heavy))
    report(
      `The longest save during ${what} / during Strapi's list request`,
      ...(await interleave(what === 'totals' ? 3 : 1, longestSave(bench, work), list)),
      1,
    );
}

/** The most memory that is still in use after a garbage collection, in MB. */
async function liveMemory(work) {
  let [running, most] = [true, 0];
  const done = work().finally(() => (running = false));
  while (running) {
    await setTimeout(200);
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    most = Math.max(most, (heapUsed + arrayBuffers) / 1e6);
  }
  await done;
  return most;
}

let small;

async function memoryOfSmallExport(bench) {
  await growTo(bench.fill, 100_000);
  small ??= await liveMemory(exporting(bench, 'xlsx'));
}

export async function exports(bench) {
  const { strapi, fill } = bench;
  await memoryOfSmallExport(bench);
  await growTo(fill, 1_000_000);
  const dump = () => {
    strapi.baseline = () =>
      plainDump(
        strapi,
        `select s.title, h.name, s.amount, s.amount * s.units from sales s ${SHIRE} order by s.id`,
      );
    return drain(bench, '/baseline', {});
  };
  const [csv, xlsx, plain] = await interleave(
    3,
    exporting(bench, 'csv'),
    exporting(bench, 'xlsx'),
    dump,
  );
  report('CSV of 1,000,000 rows / a plain dump to CSV', csv, plain, 2);
  report('XLSX of 1,000,000 rows / a plain dump to CSV', xlsx, plain, 2);
  report(
    'Memory in use during an XLSX export, 1,000,000 rows / 100,000 rows',
    await liveMemory(exporting(bench, 'xlsx')),
    small,
    undefined,
    'MB',
  );
}
