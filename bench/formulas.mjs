import { interleave, report } from './measure.mjs';

const TYPES = ['billed', 'unbilled'];
const ENTRIES = 100_000;

/**
 * Saves of an entry with three lines, a formula over them and a unique pair. A pair with a link is
 * found by the link's index. A pair of plain values has no index, so the whole table is read.
 */
export async function formulas({ strapi, send, fill }) {
  for (const type of TYPES) {
    await fill.rows(type, 1, ENTRIES, {
      number: "'N-' || i",
      reference: "'R-' || i",
      year: '2000 + i % 25',
    });
    await fill.links(type, 'shire', 1, ENTRIES, '1 + i % 300');
    await fill.continueIds(type, ENTRIES);
  }
  await fill.settle();

  const url = (type) => `/content-manager/collection-types/api::${type}.${type}`;
  const lines = (units, stored = []) =>
    [9.5, 20, 0.75].map((price, index) => ({ id: stored[index]?.id, price, units }));
  const shire = { connect: [{ documentId: 'shire7' }] };
  const compare = async (what, make) => {
    const sides = [await make(TYPES[0]), await make(TYPES[1])];
    report(`${what}, among 100,000 / no annotations`, ...(await interleave(101, ...sides)), 1.3);
  };
  const creating = (pair) => (type) => (round) =>
    send('POST', url(type), { ...pair(`New ${round}`), lines: lines(1) });
  const updating = (name, pair, changes) => async (type) => {
    const { data } = await send('POST', url(type), { ...pair(name), lines: lines(1) });
    return (round) =>
      send('PUT', `${url(type)}/${data.documentId}`, {
        ...pair(changes ? `${name} ${round}` : name),
        shire: { connect: [], disconnect: [] },
        lines: lines(round + 2, data.lines),
      });
  };

  const withLink = (number) => ({ number, shire });
  const plain = (reference) => ({ reference, year: 2024 });
  await compare('Create with a formula and a unique text and link', creating(withLink));
  await compare(
    'Update of its lines and of a unique text with a link',
    updating('Linked', withLink, true),
  );
  await compare('Create with a formula and a unique text and number', creating(plain));
  await compare(
    'Update of its lines and of a unique text with a number',
    updating('Plain', plain, true),
  );
  await compare('Update of its lines that keeps the pair', updating('Kept', plain, false));

  for (const type of TYPES)
    await strapi.db.connection.schema.alterTable(`${type}s`, (table) => table.index('reference'));
  await compare(
    "Create with a unique text and number, and an index of the app's",
    creating((reference) => plain(`Indexed ${reference}`)),
  );
}
