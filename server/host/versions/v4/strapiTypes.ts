import type ContentManager from '@strapi/plugin-content-manager/strapi-server';
import type { EntityService as Entities, Schema as Schemas, Strapi as Real } from '@strapi/types';
import type { contentTypes, errors } from '@strapi/utils';
import type { Fits } from '../../base/fits';
import type { Db, KoaContext, Schema, Strapi, Transaction } from '../../base/strapi';
import type { QUERY_ENGINE } from '../../data/filterServices';
import type { QUERIES, RELATION_WRITES } from '../../queryEngine';
import type { Utils } from '../../utils';
import type { ENTITY_SERVICE, PUBLISHING } from './filterEntities';
import type { ENTITY_SERVICE_WRITES, EntityService } from './guardEntities';
import type { Strapi4 } from './index';

/**
 * Checks the plugin's view of Strapi 4 against the types that Strapi exports, so that `tsc` fails when
 * a release changes something that the plugin uses. Nothing imports this file.
 */

type Database = NonNullable<Real['db']>;
type Manager = ReturnType<typeof ContentManager>;
type Controllers = Manager['controllers'];
type EntityManager = ReturnType<Manager['services']['entity-manager']>;
type Callback = NonNullable<Parameters<Database['transaction']>[0]>;

export type Checks = [
  Fits<keyof Real, keyof Strapi4>,
  Fits<Pick<Strapi, 'dirs' | 'log' | 'eventHub' | 'plugin' | 'config'>, Real>,
  Fits<Strapi['server'], Real['server']>,
  Fits<
    Pick<KoaContext, 'body' | 'status' | 'state'>,
    NonNullable<ReturnType<Real['requestContext']['get']>>
  >,
  Fits<Pick<Schema, 'uid' | 'kind' | 'modelName' | 'info' | 'options'>, Schemas.ContentType>,
  Fits<Utils['errors'], typeof errors>,
  Fits<keyof typeof contentTypes, keyof Utils['contentTypes']>,

  Fits<keyof Database, keyof Db>,
  Fits<Pick<Db, 'inTransaction' | 'entityManager'>, Database>,
  Fits<Omit<Transaction, 'trx'>, Parameters<Callback>[0]>,
  Fits<keyof Database['lifecycles'], keyof Db['lifecycles']>,
  Fits<
    keyof Database['entityManager'],
    (typeof QUERIES | typeof RELATION_WRITES)[number] | 'clone'
  >,
  Fits<
    [uid: string, id: string | number, ...unknown[]],
    Parameters<Database['entityManager'][(typeof RELATION_WRITES)[number]]>
  >,
  Fits<keyof ReturnType<Database['queryBuilder']>, 'init' | 'getKnexQuery'>,

  Fits<
    keyof Entities.EntityService,
    (typeof ENTITY_SERVICE_WRITES)[number] | Exclude<keyof EntityService, 'decorate'>
  >,
  Fits<keyof Entities.EntityService, keyof typeof ENTITY_SERVICE>,
  Fits<keyof Database['entityManager'], keyof typeof QUERY_ENGINE>,
  Fits<keyof EntityManager, keyof typeof PUBLISHING>,

  Fits<keyof Controllers['collection-types'], 'find'>,
  Fits<keyof Controllers['init'], 'getInitData'>,
  Fits<
    keyof Controllers['content-types'],
    'findContentTypeConfiguration' | 'updateContentTypeConfiguration'
  >,
  Fits<[entities: { id: unknown }[], uid: string], Parameters<EntityManager['publishMany']>>,
  Fits<[params: unknown, uid: string], Parameters<EntityManager['findPage']>>,
];
