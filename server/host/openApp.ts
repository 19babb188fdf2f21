import { createRequire } from 'node:module';
import { join } from 'node:path';
import { type KnexConfig, readOnly } from './readOnly';
import type { Strapi } from './base/strapi';

interface App extends Strapi {
  log: Strapi['log'] & { level: string };
  config: Strapi['config'] & { set(path: string, value: unknown): unknown };
  register(): Promise<unknown>;
  bootstrap(): Promise<unknown>;
  hook(name: string): { call(): Promise<unknown> };
}

type Compile = (options: { appDir: string }) => Promise<object>;
type Create = (directories: object) => App;

/** Loads an app's schemas, config and plugins as Strapi does. Nothing in it can write to the database. */
export async function openApp(appDir: string): Promise<App> {
  const entry = createRequire(join(appDir, 'package.json'))('@strapi/strapi') as Create & {
    createStrapi?: Create;
    compileStrapi?: Compile;
    compile: Compile;
  };
  const app = (entry.createStrapi ?? entry)(
    await (entry.compileStrapi ?? entry.compile)({ appDir }),
  );
  app.log.level = 'error';
  const database = app.config.get<KnexConfig>('database.connection');
  if (database) app.config.set('database.connection', readOnly(database));
  await app.register();
  return app;
}

/**
 * Connects to the database, and stops Strapi's start before it migrates data, changes a table or runs
 * anyone's `bootstrap`. The hook's handlers run side by side, and Strapi's own delete drafts and
 * locales, so the hook is replaced rather than given one more handler.
 */
export async function connectUntouched(app: App) {
  const stop = new Error('Connected');
  app.hook('strapi::content-types.beforeSync').call = () => Promise.reject(stop);
  await app.bootstrap().catch((error) => {
    if (error !== stop) throw new Error(`The database could not be read: ${error.message}`);
  });
}
