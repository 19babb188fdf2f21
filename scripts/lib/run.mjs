import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = resolve(dirname(fileURLToPath(import.meta.url)), '../..');

/** `npm run` hands this project's npm settings to its children; a host app must not inherit them. */
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(legacy_peer_deps|local_prefix)$/i.test(name),
  ),
);

export function start(command, args, { cwd = root, env = {}, stdio = 'inherit' } = {}) {
  const shell = process.platform === 'win32' && !command.endsWith('.exe');
  return spawn(command, args, { cwd, env: { ...inherited, ...env }, stdio, shell });
}

/** Runs a command to its end. A quiet one returns its output, and shows it only on failure. */
export function run(command, args, { quiet = false, ...options } = {}) {
  const child = start(command, args, { ...options, stdio: quiet ? 'pipe' : 'inherit' });
  let output = '';
  child.stdout?.on('data', (chunk) => (output += chunk));
  child.stderr?.on('data', (chunk) => (output += chunk));
  return new Promise((done, fail) => {
    child.on('error', fail);
    child.on('close', (code) => {
      if (code === 0) done(output);
      else fail(new Error(`${output}\n"${command} ${args.join(' ')}" failed (${code}).`));
    });
  });
}

/** Announces a piece of work, and shows that it is still going while it prints nothing itself. */
export async function step(title, work) {
  const began = Date.now();
  const seconds = () => Math.round((Date.now() - began) / 1000);
  console.log(`▸ ${title}`);
  const ticker = setInterval(() => console.log(`  … ${title} (${seconds()} s)`), 30_000);
  try {
    const result = await work();
    console.log(`✓ ${title} (${seconds()} s)`);
    return result;
  } finally {
    clearInterval(ticker);
  }
}

export function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of files.filter(existsSync)) hash.update(readFileSync(file));
  return hash.digest('hex');
}

/** Does the work unless `stamp` records that it was already done for these same inputs. */
export async function whenChanged(stamp, inputs, title, work) {
  const current = fingerprint(inputs);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return;
  await step(title, work);
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, current);
}

export const installProject = () =>
  whenChanged(
    join(root, 'node_modules/.installed'),
    [join(root, 'package-lock.json')],
    'Installing the build and test tools',
    () => run('npm', ['ci', '--ignore-scripts'], { quiet: true }),
  );

/** Runs a script's body, and ends with its message instead of a stack trace. */
export function main(body) {
  body().catch((error) => {
    console.error(`\n${error.message}`);
    process.exit(1);
  });
}
