import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Data } from '../../core/model/conditions';
import type { DbQuery, Strapi } from './base/strapi';

export interface Utils {
  errors: {
    ValidationError: new (message: string, details?: object) => Error;
    ForbiddenError: new (message?: string) => Error;
    NotFoundError: new (message?: string) => Error;
  };
  convertQueryParams: { transformParamsToQuery(uid: string, params: Data): DbQuery };
}

/** The host's own `@strapi/utils`: Strapi turns an error into a 400 only if it is of its own class. */
export function hostUtils(strapi: Strapi): Utils {
  const fromApp = createRequire(join(strapi.dirs.app.root, 'package.json'));
  const fromStrapi = createRequire(fromApp.resolve('@strapi/strapi/package.json'));
  // Strapi 5 answers errors in its core package, which may have another copy.
  const { dependencies } = fromStrapi('./package.json') as { dependencies: object };
  const fromHost =
    '@strapi/core' in dependencies ? createRequire(fromStrapi.resolve('@strapi/core')) : fromStrapi;
  return fromHost('@strapi/utils') as Utils;
}
