import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Strapi } from './base/strapi';

export interface Utils {
  errors: {
    ValidationError: new (message: string, details?: object) => Error;
    ForbiddenError: new (message?: string) => Error;
    /** A 403 whose message reaches the user, which that of a `ForbiddenError` does not. */
    PolicyError: new (message?: string) => Error;
    NotFoundError: new (message?: string) => Error;
  };
  contentTypes: { isPrivateAttribute(schema: object, name: string): boolean };
}

const loaded = new WeakMap<Strapi, Utils>();

/** The host's own `@strapi/utils`: Strapi turns an error into a 400 only if it is of its own class. */
export function hostUtils(strapi: Strapi): Utils {
  const utils = loaded.get(strapi) ?? loadUtils(strapi);
  loaded.set(strapi, utils);
  return utils;
}

function loadUtils(strapi: Strapi): Utils {
  const fromApp = createRequire(join(strapi.dirs.app.root, 'package.json'));
  const fromStrapi = createRequire(fromApp.resolve('@strapi/strapi/package.json'));
  // Strapi 5 answers errors in its core package, which may have another copy.
  const { dependencies } = fromStrapi('./package.json') as { dependencies: object };
  const fromHost =
    '@strapi/core' in dependencies ? createRequire(fromStrapi.resolve('@strapi/core')) : fromStrapi;
  return fromHost('@strapi/utils') as Utils;
}
