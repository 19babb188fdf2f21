import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

function launch(args, env, cwd = process.env.TEST_APP) {
  const child = spawn(process.env.TEST_NODE, args, {
    cwd,
    env: { ...process.env, PORT: '0', ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].on('data', (chunk) => (output[stream] += chunk));
  return { child, output, closed: once(child, 'close') };
}

/** Another instance of the test app. Rejects with what it printed if it does not start. */
export function startStrapi(env = {}, options = {}, cwd = undefined) {
  const { child, output, closed } = launch(
    [join(__dirname, 'boot.cjs'), JSON.stringify(options)],
    env,
    cwd,
  );
  return new Promise((done, fail) => {
    child.stdout.on('data', () => {
      const url = /Listening at (\S+)/.exec(output.stdout)?.[1];
      if (url) done({ url, stop: () => (child.kill('SIGKILL'), closed) });
    });
    closed.then(() => fail(new Error(output.stdout + output.stderr)));
  });
}

export async function runCli(args, env = {}) {
  const { output, closed } = launch(['node_modules/.bin/strapi-plugin-annotations', ...args], env);
  const [code] = await closed;
  return { code, ...output };
}
