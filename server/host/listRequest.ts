import type { Data } from '../../core/model/conditions';
import type { KoaContext, Strapi } from './base/strapi';

const asProperties = (values: Data) =>
  Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, { value, writable: true }]),
  );

export const listUrl = (uid: string) => `/content-manager/collection-types/${uid}`;

export const pickerUrl = (uid: string, field: string) =>
  `/content-manager/relations/${uid}/${field}`;

/**
 * Runs work as if the user had sent a GET request to the Content Manager. An app's hooks often look at
 * the request's address to decide whether to hide rows.
 */
export function asRequestTo<T>(
  strapi: Strapi,
  ctx: KoaContext,
  { url, params, query = {} }: { url: string; params: KoaContext['params']; query?: Data },
  work: (ctx: KoaContext) => Promise<T>,
): Promise<T> {
  const line = { method: 'GET', url, originalUrl: url, path: url, query };
  const request = Object.create(ctx.request, asProperties(line)) as Data;
  const standIn = Object.create(
    ctx,
    asProperties({ ...line, params, request, body: undefined }),
  ) as KoaContext;
  // Strapi's `run` does not hand back what its callback gives.
  return new Promise((resolve, reject) => {
    void strapi.requestContext.run(standIn, () => work(standIn).then(resolve, reject));
  });
}
