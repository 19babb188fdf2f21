import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from '../scripts/lib/run.mjs';
import { heading, interleave, report } from './measure.mjs';

/** The demo's nine types and its component, as many times over as it takes. */
function schemas(count) {
  const files = readdirSync(join(root, 'demo/src/api')).map((name) => [
    `api::${name}.${name}`,
    `api/${name}/content-types/${name}/schema.json`,
  ]);
  return Array.from({ length: count / 10 }, (_, copy) =>
    [...files, ['trade.line', 'components/trade/line.json']].map(([uid, file]) => {
      const text = readFileSync(join(root, 'demo/src', file), 'utf8').replace(
        /"(api::[\w.]+|trade\.line)"/g,
        `"$1${copy}"`,
      );
      return { kind: 'component', ...JSON.parse(text), uid: uid + copy, file };
    }),
  ).flat();
}

export async function benchStartup() {
  const outfile = join(root, '.cache/resolveModels.cjs');
  await build({
    absWorkingDir: root,
    entryPoints: ['core/resolve/resolveModels.ts'],
    bundle: true,
    platform: 'node',
    packages: 'external',
    outfile,
  });
  const { resolveModels } = createRequire(import.meta.url)(outfile);
  const resolving = (given) => () => {
    const [problem] = resolveModels(given, undefined, {
      readFile: (file) => readFileSync(join(root, 'demo', file)),
    }).problems;
    if (problem) throw new Error(problem.cause);
  };
  heading('Start-up');
  report(
    'Resolving the annotations of 500 types / of 50',
    ...(await interleave(15, resolving(schemas(500)), resolving(schemas(50)))),
  );
}
