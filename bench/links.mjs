import { interleave, report } from './measure.mjs';

const TYPES = [
  ['herd', 'cow'],
  ['flock', 'sheep'],
];

/** Saves that leave most of a parent's links alone. A herd has rules on its cows; a flock is its twin. */
export async function links({ strapi, send, fill }) {
  const ref = (type, id) => (fill.versioned ? `${type}${id}` : id);
  const token = { name: 'Benchmark', type: 'full-access', lifespan: null };
  const { data } = await send('POST', '/admin/api-tokens', token);
  const ways = {
    admin: (type, id, body) =>
      send('PUT', `/content-manager/collection-types/api::${type}.${type}/${ref(type, id)}`, body),
    REST: (type, id, body) =>
      send('PUT', `/api/${type}s/${ref(type, id)}`, { data: body }, data.accessKey),
  };
  // Strapi 5 loads an entry with all its links for the event, after it has answered. The next save waits for that.
  const timed = async (save) => {
    let stop;
    const emitted = new Promise((done) => (stop = strapi.eventHub.on('entry.update', done)));
    const began = performance.now();
    await save();
    const elapsed = performance.now() - began;
    await emitted.then(stop);
    return elapsed;
  };

  for (const [parent] of TYPES) await fill.rows(parent, 1, 2, { name: "'Parent ' || i" });
  for (const [from, to] of [
    [1, 10_000],
    [10_001, 100_000],
  ]) {
    // Each parent gets that many children, with the odd ids in the second.
    for (const [parent, child] of TYPES) {
      await fill.rows(child, 2 * from - 1, 2 * to, { name: "'Child ' || i" });
      await fill.links(child, parent, 2 * from - 1, 2 * to, '1 + i % 2', '(i + 1) / 2');
    }
    await fill.settle();
    const size = `${to.toLocaleString('en')} children`;
    const moves = [0, 0];
    for (const [way, put] of Object.entries(ways)) {
      const compare = async (what, save) => {
        const sides = TYPES.map((types, side) => (round) => timed(() => save(types, round, side)));
        report(
          `${what} ${size}, ${way} / no annotations`,
          ...(await interleave(15, ...sides)),
          1.3,
        );
      };
      await compare('Rename a parent of', ([parent], round) =>
        put(parent, 1, { name: `Name ${round}` }),
      );
      await compare('Move one of', ([parent, child], _round, side) =>
        put(child, 1, { [parent]: ref(parent, 1 + (moves[side]++ % 2)) }),
      );
    }
  }
}
