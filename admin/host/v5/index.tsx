import { getFetchClient, useForm, useNotification, useQueryParams } from '@strapi/strapi/admin';
import { useCallback } from 'react';
import { useParams } from 'react-router-dom';
import type { Data } from '../../../core/model/conditions';
import type { App, Host } from '../Host';
import {
  addColumnHooks,
  addHook,
  asListQuery,
  CELL_TYPE,
  EDIT_HOOK,
  tryInstall,
  SETTINGS_LINK,
  watchTypes,
} from '../hooks';
import { cellFor } from './cell';
import { changeColumns } from './columns';
import { changeEditLayout } from './editLayout';
import { changeFilters, FILTER_HOOK } from './filtersMenu';
import { formDriver } from './formDriver';
import { keepEdits } from './keepEdits';
import { designSystem } from './designSystem';
import { rowWatcher, useListRows } from './listRows';

interface ContentManager {
  injectComponent(
    view: string,
    zone: string,
    component: { name: string; Component: unknown },
  ): void;
  getInjectedComponents(view: string, zone: string): { name: string }[];
  apis: { addDocumentAction(actions: unknown[]): void };
}

interface App5 extends App {
  getPlugin(id: string): ContentManager;
  addMiddlewares(middlewares: unknown[]): void;
}

export const host: Host = {
  ...designSystem,
  refField: 'documentId',

  register(app, extensions) {
    app.addFields({ type: CELL_TYPE, Component: cellFor(extensions) });
    tryInstall('Keeping edits after a refused save is', () =>
      (app as App5).addMiddlewares([keepEdits]),
    );
  },

  bootstrap(app, extensions) {
    const manager = () => (app as App5).getPlugin('content-manager');
    const inject = (view: string, zone: string, Component: unknown) => {
      manager().injectComponent(view, zone, { name: 'annotations', Component });
      // Strapi does not throw for a zone that it lacks.
      if (
        !manager()
          .getInjectedComponents(view, zone)
          .some(({ name }) => name === 'annotations')
      )
        throw new Error(`There is no zone ${view}.${zone}.`);
    };
    tryInstall('Annotations are', () => watchTypes(app, extensions));
    tryInstall('Annotations in forms are', () => {
      manager().apis.addDocumentAction([formDriver(extensions)]);
      addHook(app, EDIT_HOOK, changeEditLayout(extensions));
    });
    tryInstall("An entry's labels are", () =>
      inject('editView', 'right-links', extensions.FormExtras),
    );
    tryInstall('Annotations in lists are', () => {
      manager().apis.addDocumentAction([rowWatcher]);
      const ListExtras = () => (
        <extensions.ListExtras uid={useParams<{ slug: string }>().slug ?? ''} />
      );
      inject('listView', 'actions', ListExtras);
      addColumnHooks(app, extensions, changeColumns(extensions));
    });
    tryInstall("Labels in Strapi's Filters menu are", () =>
      addHook(app, FILTER_HOOK, changeFilters(extensions)),
    );
    tryInstall('The Settings page is', () =>
      app.addSettingsLink('global', {
        ...SETTINGS_LINK,
        to: 'annotations',
        Component: () => extensions.loadSettingsPage().then((page) => ({ default: page })),
      }),
    );
  },

  get: async <T,>(url: string) => (await getFetchClient().get<T>(url)).data as T,
  post: async <T,>(url: string, body: object, signal?: AbortSignal) =>
    (await getFetchClient().post<T>(url, body, { signal })).data as T,

  useFormKey: () => useForm('annotations', (form) => form.onChange),
  useListRows,

  useListQuery: () => asListQuery(useQueryParams<Data>()),

  useNotify() {
    const { toggleNotification } = useNotification();
    return useCallback(
      (message) => toggleNotification({ type: 'info', message, timeout: 8000 }),
      [toggleNotification],
    );
  },

  expandItem: () => undefined,
};
