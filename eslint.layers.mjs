import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/**
 * The folders of each part, from the top down. A folder imports only from those after it, so no circle
 * can form. The folders that `*` or one inner list stands for are side by side, and do not import each
 * other. A folder's name covers its own files, and not the subfolders that are named as well.
 */
const LAYERS = {
  core: ['api', 'resolve', ['layout', 'validation'], ['conditions', 'text'], 'model', 'schema'],
  server: [
    '.',
    'features/*',
    'features',
    ['guard', 'list', 'search'],
    'runtime',
    'query',
    'host/versions',
    'host/versions/*',
    'host',
    ['host/transactions', 'host/data', 'host/sqlite'],
    'host/base',
    'sql',
  ],
  admin: [
    'app',
    'features/*',
    'features',
    'inputs/widgets',
    'inputs',
    ['form', 'list'],
    'ui',
    'lib',
    'lib/messages',
    'host/*',
    'host',
    'base',
  ],
};

const subfolders = (folder) =>
  readdirSync(join(import.meta.dirname, folder), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `${folder}/${name}`);

const withDescendants = (folder) => [folder, ...subfolders(folder).flatMap(withDescendants)];

function zonesOf([part, layers]) {
  const ranks = new Map();
  layers.forEach((layer, rank) => {
    for (const name of [layer].flat()) {
      const path = name === '.' ? part : `${part}/${name}`;
      for (const folder of path.endsWith('/*') ? subfolders(path.slice(0, -2)) : [path])
        ranks.set(folder, rank);
    }
  });
  const unplaced = subfolders(part)
    .flatMap(withDescendants)
    .filter((folder) => !ranks.has(folder));
  if (unplaced.length) throw new Error(`Give ${unplaced.join(', ')} a place in eslint.layers.mjs.`);
  return [...ranks].map(([folder, rank]) => ({
    target: `${folder}/*`,
    from: [...ranks].flatMap(([other, its]) =>
      other !== folder && its <= rank ? `${other}/*` : [],
    ),
    message:
      'Imports go down the list in eslint.layers.mjs, and features do not import each other.',
  }));
}

/** The zones for `import-x/no-restricted-paths`. */
export const zones = Object.entries(LAYERS)
  .flatMap(zonesOf)
  .filter(({ from }) => from.length);
