import type { z } from 'zod';
import type { RequestParams, Routes } from '../../core/api';
import { getOwn, isData } from '../../core/model/fields';
import type { Model } from '../../core/model/models';
import { findPicker } from '../../core/model/pickers';
import { AnnotationError, jsonPath } from '../../core/resolve/problems';
import { parseOrThrow } from '../../core/resolve/zodErrors';
import type { Access } from '../host/access';
import { isTimeLimit } from '../host/base/batches';
import type { KoaContext } from '../host/base/strapi';
import type { ScopedQuery } from '../query/ScopedQuery';
import type { Plugin } from './Plugin';
import { requestParams } from './requestSchemas';

/** A route of the plugin's admin API. Each is open only to a signed-in admin user. */
export interface Route {
  name: string;
  method: 'GET' | 'POST';
  path: string;
  /** The admin permission that it needs as well. */
  permission?: string;
  handle(plugin: Plugin, ctx: KoaContext): void | Promise<void>;
}

/** One request from the admin about one content type. */
export interface RouteContext {
  plugin: Plugin;
  ctx: KoaContext;
  model: Model;
  requestParams: RequestParams;
  access: Access;
  /** Sees the data as the user may. */
  query: ScopedQuery;
}

interface TypeRoute<Name extends keyof Routes> {
  /** A body that does not fit gets a 400 before any query runs. */
  body: z.ZodType<Routes[Name]['request']>;
  /** Set if a new entry's form needs it. Its author may have the right to create, and none to read. */
  forAuthors?: true;
  permission?: string;
  answer(context: RouteContext, body: Routes[Name]['request']): Promise<Routes[Name]['response']>;
}

function contextOf(plugin: Plugin, ctx: KoaContext, forAuthors = false): RouteContext {
  const model = getOwn(plugin.models, ctx.params.uid ?? '');
  if (!model?.annotated || model.kind === 'component') throw new plugin.errors.NotFoundError();
  const { body } = ctx.request;
  const picker = findPicker(model, isData(body) && body.picker);
  const access = plugin.accessFor(ctx, picker);
  const allowed = access.may('read', model.uid) || (forAuthors && access.may('create', model.uid));
  if (!allowed) throw new plugin.errors.ForbiddenError();
  const params = parseOrThrow(requestParams, ctx.request.body ?? {});
  // Whether the answer is complete or the editor has left, no long query need go on after it.
  const closed = new AbortController();
  ctx.res.once('close', () => closed.abort());
  return {
    plugin,
    ctx,
    model,
    access,
    requestParams: params,
    query: plugin.queryFor(ctx, params, access).with({ signal: closed.signal }),
  };
}

/** Turns what the request did wrong into a 400, as Strapi's own list does for a bad date in a filter. */
export function asRequestError({ errors }: Plugin, error: unknown) {
  if (error instanceof AnnotationError)
    return new errors.ValidationError(`${jsonPath(error.path) || 'Request'}: ${error.message}`);
  const isBadValue =
    error instanceof Error && /^Invalid(Date|Time|DateTime|Relation)/.test(error.name);
  return isBadValue ? new errors.ValidationError(error.message) : error;
}

/** Defines `POST /annotations/types/:uid/<name>`. `Routes` in `core/api` has its types, which the admin shares. */
export const defineRoute = <Name extends keyof Routes>(
  name: Name,
  route: TypeRoute<Name>,
): Route => ({
  name,
  method: 'POST',
  path: `/types/:uid/${name}`,
  permission: route.permission,
  async handle(plugin, ctx) {
    try {
      const context = contextOf(plugin, ctx, route.forAuthors);
      ctx.body = await route.answer(context, parseOrThrow(route.body, ctx.request.body ?? {}));
    } catch (error) {
      if (ctx.res.destroyed) return;
      if (!isTimeLimit(error)) throw asRequestError(plugin, error);
      ctx.status = 503;
      const message = `The query ran longer than ${plugin.config.timeLimit} ms and was cancelled.`;
      ctx.body = { data: null, error: { status: 503, name: 'TimeLimitError', message } };
    }
  },
});
