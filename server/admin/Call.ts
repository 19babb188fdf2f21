import type { Routes, RequestParams } from '../../core/api';
import type { Model } from '../../core/model/models';
import type { Access } from '../host/access';
import type { Request } from '../host/strapi';
import type { Plugin } from '../Plugin';
import type { Reader } from '../sql/Reader';

/** One request from the admin about one content type. */
export interface Call {
  plugin: Plugin;
  request: Request;
  model: Model;
  requestParams: RequestParams;
  access: Access;
  reader: Reader;
}

export type Route<Name extends keyof Routes> = (
  call: Call,
  body: Routes[Name]['request'],
) => Promise<Routes[Name]['response']>;
