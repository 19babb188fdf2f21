import { host } from '#host';
import type { Overview, RequestParams, Routes } from '../../core/api';
import { adminLanguage } from '../host/language';
import { TIME_ZONE } from './evalContext';
import { type RequestOptions, useRequest } from './useRequest';

export type RequestBody<Name extends keyof Routes> = Routes[Name]['request'] &
  Omit<RequestParams, 'timeZone'>;

export const routeUrl = (uid: string, name: keyof Routes, search: string) =>
  `/annotations/types/${uid}/${name}${search}`;

export const withParams = (body: object) => ({
  timeZone: TIME_ZONE,
  language: adminLanguage(),
  ...body,
});

/** Calls one of the plugin's routes for a content type. `core/api` lists the routes. */
export const callApi = <Name extends keyof Routes>(
  uid: string,
  name: Name,
  body: RequestBody<Name>,
  search = '',
  signal?: AbortSignal,
) => host.post<Routes[Name]['response']>(routeUrl(uid, name, search), withParams(body), signal);

export interface ApiOptions extends RequestOptions {
  /** The query string, for a route that reads the list's filters. */
  search?: string;
}

/** Calls one of the plugin's routes from a component. Without a body, no request is sent. */
export const useApi = <Name extends keyof Routes>(
  uid: string,
  name: Name,
  body: RequestBody<Name> | undefined,
  { search, ...options }: ApiOptions = {},
) =>
  useRequest(
    body && [uid, name, body, search],
    (signal) => callApi(uid, name, body as RequestBody<Name>, search, signal),
    options,
  );

export const fetchOverview = () => host.get<Overview>('/annotations/overview');
