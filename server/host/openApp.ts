import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Strapi } from './strapi';

interface App extends Strapi {
  log: Strapi['log'] & { level: string };
  register(): Promise<unknown>;
  bootstrap(): Promise<unknown>;
  hook(name: string): { register(handler: () => void): unknown };
}

type Compile = (options: { appDir: string }) => Promise<object>;
type Create = (directories: object) => App;

/** Loads an app's schemas, config and plugins as Strapi does, without its database. */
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
  await app.register();
  return app;
}

/** Connects to the database, and stops Strapi's start before it changes a table or runs anyone's `bootstrap`. */
export async function connectUntouched(app: App) {
  const stop = new Error('Connected');
  app.hook('strapi::content-types.beforeSync').register(() => {
    throw stop;
  });
  await app.bootstrap().catch((error) => {
    if (error !== stop) throw error;
  });
}
