import type { RequestParams } from '../../core/api';
import type { EvalContext } from '../../core/model/conditions';
import type { Models } from '../../core/model/models';
import { resolveModels, type Resolved } from '../../core/resolve/resolveModels';
import { appFileReader, schemaTextReader } from './appFiles';
import type { Config } from './config';
import { type Access, roleRights } from '../host/access';
import { adminOf } from '../host/adminUser';
import { createHost } from '../host/versions/createHost';
import { Database } from '../host/Database';
import { ListInterceptor } from '../host/ListInterceptor';
import { allSchemas } from '../host/schemas';
import type { KoaContext, Strapi } from '../host/base/strapi';
import { type AskedRelation, shownRows } from '../host/shownRows';
import { hostUtils } from '../host/utils';
import { deniedTo } from './denials';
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
    return (this.cached ??= resolveModels(allSchemas(this.host), this.config.models, {
      ...this.extensions.close(),
      keepsDigits: this.strapi.config.get('database.connection.client') === 'sqlite',
      readFile: appFileReader(this.strapi.dirs.app.root),
      schemaText: schemaTextReader(this.strapi.dirs.app.root),
    }));
  }

  get models(): Models {
    return this.resolved.models;
  }

  evalContext(ctx: KoaContext | undefined, timeZone = SERVER_ZONE): EvalContext {
    return {
      now: new Date(),
      timeZone,
      user: adminOf(ctx)?.user,
    };
  }

  query = (options: QueryOptions) =>
    new ScopedQuery(this.host, new Database(this.strapi.db), this.models, options);

  async runningTransaction() {
    const { db } = this.strapi;
    return db.inTransaction() ? db.transaction(async ({ trx }) => trx) : undefined;
  }

  /** A query that sees everything, in the transaction that is running, if there is one. */
  async queryInTransaction() {
    const trx = await this.runningTransaction();
    return this.query({ evalContext: this.evalContext(undefined), trx });
  }

  /** What the admin user who sent a request may see. */
  accessFor(ctx: KoaContext, relation?: AskedRelation): Access {
    const admin = adminOf(ctx);
    const denied = deniedTo(admin?.user.roles);
    return {
      ...roleRights(this.strapi, admin),
      hides: (_, field) => denied.field(field, 'read'),
      shown: shownRows(this.host, ctx, relation),
    };
  }

  /** A query with the rights of that user. */
  queryFor = (
    ctx: KoaContext,
    { timeZone, language }: Partial<RequestParams> = {},
    access = this.accessFor(ctx),
  ) =>
    this.query({
      evalContext: this.evalContext(ctx, timeZone),
      language: language || adminOf(ctx)?.user.preferedLanguage || undefined,
      access,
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
