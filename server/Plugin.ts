import type { RequestParams } from '../core/api';
import type { EvalContext } from '../core/model/conditions';
import type { Models } from '../core/model/models';
import { resolveModels, type Resolved } from '../core/resolve/resolveModels';
import { appFileReader } from './appFiles';
import type { Config } from './config';
import { accessOf, isAdminRequest } from './host/access';
import { createHost } from './host/createHost';
import { Database } from './host/Database';
import { ListSeam } from './host/ListSeam';
import { allSchemas } from './host/schemas';
import type { Request, Strapi } from './host/strapi';
import { hostUtils } from './host/utils';
import { Extensions } from './Extensions';
import { Reader, type ReaderOptions } from './sql/Reader';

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
    this.list = new ListSeam(this.host);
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
      readFile: appFileReader(this.strapi.dirs.app.root),
    }));
  }

  get models(): Models {
    return this.resolved.models;
  }

  evalContext(request: Request | undefined, timeZone = SERVER_ZONE): EvalContext {
    return {
      now: new Date(),
      timeZone,
      user: isAdminRequest(request) ? request.state.user : undefined,
    };
  }

  reader = (options: ReaderOptions) =>
    new Reader(this.host, new Database(this.strapi.db), this.models, options);

  /** A reader with the rights of the admin user who sent a request. */
  readerFor = (request: Request, { timeZone }: Partial<RequestParams> = {}) =>
    this.reader({
      evalContext: this.evalContext(request, timeZone),
      access: accessOf(this.strapi, request),
      timeLimit: this.config.timeLimit,
    });

  warn = (message: string) => this.strapi.log.warn(`[annotations] ${message}`);
}

const plugins = new WeakMap<Strapi, Plugin>();

export function pluginOf(strapi: Strapi): Plugin {
  const plugin = plugins.get(strapi) ?? new Plugin(strapi);
  plugins.set(strapi, plugin);
  return plugin;
}
