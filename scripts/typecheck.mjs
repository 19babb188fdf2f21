import { packPlugin } from './lib/apps.mjs';
import { hostFor, testManifest } from './lib/hosts.mjs';
import { installProject, main, run, step } from './lib/run.mjs';
import { testApp } from './lib/testApp.mjs';

// The adapters are checked against the real types of each major, which the test apps have.
main(async () => {
  await installProject();
  await packPlugin();
  for (const host of [hostFor('5'), hostFor('4')]) await testApp(host).install(testManifest(host));
  for (const project of [
    'core/tsconfig.json',
    'server/tsconfig.json',
    'server/tsconfig.v4.json',
    'admin/tsconfig.json',
    'admin/tsconfig.v4.json',
  ]) {
    await step(`Type-checking ${project}`, () => run('npx', ['tsc', '-p', project]));
  }
});
