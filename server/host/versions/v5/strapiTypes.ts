import type ContentManager from '@strapi/content-manager/strapi-server';
import type { Core, Modules, Struct } from '@strapi/types';
import type { errors } from '@strapi/utils';
import type { Fits } from '../../base/fits';
import type { Db, KoaContext, Schema, Strapi, Transaction } from '../../base/strapi';
import type { QUERY_ENGINE } from '../../data/filterServices';
import type { QUERIES, RELATION_WRITES } from '../../queryEngine';
import type { Utils } from '../../utils';
import type { documentMethods } from './filterDocuments';
import type { ACTIONS, Call } from './guardDocuments';
import type { Strapi5 } from './index';

/**
 * Checks the plugin's view of Strapi 5 against the types that Strapi exports, so that `tsc` fails when
 * a release changes something that the plugin uses. Nothing imports this file.
 */

type Database = Core.Strapi['db'];
type Manager = ReturnType<typeof ContentManager>;
type Controllers = Manager['controllers'];
type Service<Name extends keyof Manager['services']> = Manager['services'][Name] extends (
  ...args: never
) => infer Made
  ? Made
  : never;
type Context = Modules.Documents.Middleware.Context;
type Callback = NonNullable<Parameters<Database['transaction']>[0]>;

export type Checks = [
  Fits<keyof Core.Strapi, keyof Strapi5>,
  Fits<Pick<Strapi, 'dirs' | 'log' | 'eventHub' | 'plugin' | 'config'>, Core.Strapi>,
  Fits<Strapi['server'], Core.Strapi['server']>,
  Fits<
    Pick<KoaContext, 'body' | 'status' | 'state'>,
    NonNullable<ReturnType<Core.Strapi['requestContext']['get']>>
  >,
  Fits<Pick<Schema, 'uid' | 'kind' | 'modelName' | 'info' | 'options'>, Struct.ContentTypeSchema>,
  Fits<Utils['errors'], typeof errors>,

  Fits<keyof Database, keyof Db>,
  Fits<Pick<Db, 'inTransaction' | 'entityManager'>, Database>,
  Fits<Omit<Transaction, 'trx'>, Parameters<Callback>[0]>,
  Fits<keyof Database['lifecycles'], keyof Db['lifecycles']>,
  Fits<keyof Database['entityManager'], (typeof QUERIES | typeof RELATION_WRITES)[number]>,
  Fits<
    [uid: string, id: string | number, ...unknown[]],
    Parameters<Database['entityManager'][(typeof RELATION_WRITES)[number]]>
  >,
  Fits<keyof ReturnType<Database['queryBuilder']>, 'init' | 'getKnexQuery'>,

  Fits<Context['action'], (typeof ACTIONS)[number]>,
  // Each action of the Document Service is filtered, so a new one fails here.
  Fits<keyof ReturnType<typeof documentMethods>, Context['action']>,
  Fits<keyof Database['entityManager'], keyof typeof QUERY_ENGINE>,
  Fits<Pick<Call, 'uid' | 'action'>, Context>,
  Fits<(...args: never) => unknown, Core.Strapi['documents']['use']>,

  Fits<keyof Controllers['collection-types'], 'find' | 'publish'>,
  Fits<keyof Controllers['single-types'], 'publish'>,
  Fits<keyof Controllers['init'], 'getInitData'>,
  Fits<
    keyof Controllers['content-types'],
    'findContentTypeConfiguration' | 'updateContentTypeConfiguration'
  >,
  Fits<
    [uid: string, documentIds: string[], ...unknown[]],
    Parameters<Service<'document-manager'>['publishMany']>
  >,
  Fits<[params: unknown, uid: string], Parameters<Service<'document-manager'>['findPage']>>,
];
