import type { RequestParams } from '../../core/api';
import type { EvalContext } from '../../core/model/conditions';
import type { Models } from '../../core/model/models';
import { resolveModels, type Resolved } from '../../core/resolve/resolveModels';
import { appFileReader } from './appFiles';
import type { Config } from './config';
import { accessOf, isAdminRequest } from '../host/access';
import { createHost } from '../host/versions/createHost';
import { Database } from '../host/Database';
import { ListInterceptor } from '../host/ListInterceptor';
import { allSchemas } from '../host/schemas';
import type { KoaContext, Strapi } from '../host/base/strapi';
import { hostUtils } from '../host/utils';
import { Extensions } from './Extensions';
import { ScopedQuery, type QueryOptions } from '../query/ScopedQuery';

const SERVER_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC';

/** What the features share within one Strapi instance. It holds nothing about entries. */
export class Plugin {
  readonly host;
  readonly list;
  readonly errors;
  readonly extensions = new Extensions();
  private cached?: Resolved;

  constructor(readonly strapi: Strapi) {
    this.host = createHost(strapi);
    this.list = new ListInterceptor(this.host);
    this.errors = hostUtils(strapi).errors;
  }

  get config(): Config {
    const { config } = this.strapi;
    return (config.get<Config>('plugin::annotations') ??
      config.get<Config>('plugin.annotations')) as Config;
  }

  /** Resolved on first use, which is after every `register` has added its fields, sources and validators. */
  get resolved(): Resolved {
    if (this.cached) return this.cached;
    const schemas = allSchemas(this.host);
    const client = this.strapi.config.get<string>('database.connection.client');
    const resources = {
      ...this.extensions.close(),
      readFile: appFileReader(this.strapi.dirs.app.root),
      storage: { schemas, keepsDigits: String(client).includes('sqlite') },
    };
    return (this.cached = resolveModels(schemas, this.config.models, resources));
  }

  get models(): Models {
    return this.resolved.models;
  }

  evalContext(ctx: KoaContext | undefined, timeZone = SERVER_ZONE): EvalContext {
    return {
      now: new Date(),
      timeZone,
      user: isAdminRequest(ctx) ? ctx.state.user : undefined,
    };
  }

  query = (options: QueryOptions) =>
    new ScopedQuery(this.host, new Database(this.strapi.db), this.models, options);

  /** A query with the rights of the admin user who sent a request. */
  queryFor = (ctx: KoaContext, { timeZone, language }: Partial<RequestParams> = {}) =>
    this.query({
      evalContext: this.evalContext(ctx, timeZone),
      language: language || ctx.state.user?.preferedLanguage || undefined,
      access: accessOf(this.strapi, ctx),
      timeLimit: this.config.timeLimit,
    });

  warn = (message: string) => this.strapi.log.warn(`[annotations] ${message}`);

  /** Says that a feature is off, given the start of a sentence such as "Default columns are". */
  warnOff = (feature: string) =>
    this.warn(`${feature} off: this version of Strapi lacks the extension point.`);
}

const plugins = new WeakMap<Strapi, Plugin>();

export function pluginOf(strapi: Strapi): Plugin {
  const plugin = plugins.get(strapi) ?? new Plugin(strapi);
  plugins.set(strapi, plugin);
  return plugin;
}
