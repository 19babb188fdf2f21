import { parseArgs } from 'node:util';
import { packPlugin } from './lib/apps.mjs';
import { hostFor } from './lib/hosts.mjs';
import { installProject, main } from './lib/run.mjs';
import { preparedTestApp } from './lib/testApp.mjs';

// Does ahead of time what the other scripts do when they need it: installs the tools, packs the plugin,
// and installs the test app of each Strapi that is named. With --admin, it builds their admin panels too.
main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { admin: { type: 'boolean' } },
  });
  await installProject();
  await packPlugin();
  for (const name of positionals) {
    const app = await preparedTestApp(hostFor(name));
    if (values.admin) await app.buildAdmin();
  }
});
