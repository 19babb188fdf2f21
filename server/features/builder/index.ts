import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { schemaFile } from '../../host/schemas';
import { wrapMethod } from '../../host/base/wrap';
import { wrappable } from '../../host/contentManager';
import type { Plugin } from '../../runtime/Plugin';
import type { Feature } from '../Feature';
import { type Attributes, restoreAnnotations } from './restoreAnnotations';

function readSchemas({ strapi }: Plugin) {
  const files = Object.values(strapi.contentTypes).map((schema) => ({
    uid: schema.uid,
    path: join(strapi.dirs.app.root, schemaFile(schema)),
  }));
  return files
    .filter(({ path }) => existsSync(path))
    .map((file) => ({
      ...file,
      schema: JSON.parse(readFileSync(file.path, 'utf8')) as { attributes?: Attributes },
    }));
}

const attributesOf = (files: ReturnType<typeof readSchemas>) =>
  Object.fromEntries(files.map(({ uid, schema }) => [uid, schema.attributes ?? {}]));

/** Mends the app's schema files after the Content-Type Builder has written them, before it restarts the app. */
function keepAnnotations(plugin: Plugin): boolean {
  const [service, method] = plugin.host.builderMethod;
  return wrapMethod<unknown[], Promise<unknown>>(
    wrappable(plugin.host, 'services', service),
    method,
    async (edit, ...args) => {
      const before = readSchemas(plugin);
      const result = await edit(...args);
      const after = readSchemas(plugin);
      const changed = restoreAnnotations(attributesOf(before), attributesOf(after));
      for (const { path, schema } of after.filter(({ uid }) => changed.has(uid)))
        writeFileSync(path, `${JSON.stringify(schema, null, 2)}\n`);
      return result;
    },
  );
}

export const builder: Feature = {
  register(plugin) {
    if (!keepAnnotations(plugin))
      plugin.warnOff('Keeping annotations in the Content-Type Builder is');
  },
};
