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
  seam,
  SETTINGS_LINK,
  watchTypes,
} from '../shared';
import { cellFor } from './cell';
import { changeColumns } from './columns';
import { changeEditLayout } from './editLayout';
import { changeFilters, FILTER_HOOK } from './filters';
import { formDriver } from './form';
import { keepEdits } from './keepEdits';
import { kit } from './kit';
import { rowWatcher, useListRows } from './rows';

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
  ...kit,
  refField: 'documentId',

  register(app, parts) {
    app.addFields({ type: CELL_TYPE, Component: cellFor(parts) });
    seam('Keeping edits after a refused save is', () => (app as App5).addMiddlewares([keepEdits]));
  },

  bootstrap(app, parts) {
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
    seam('Annotations are', () => watchTypes(app, parts));
    seam('Annotations in forms are', () => {
      manager().apis.addDocumentAction([formDriver(parts)]);
      addHook(app, EDIT_HOOK, changeEditLayout(parts));
    });
    seam("An entry's labels are", () => inject('editView', 'right-links', parts.FormExtras));
    seam('Annotations in lists are', () => {
      manager().apis.addDocumentAction([rowWatcher]);
      const ListExtras = () => <parts.ListExtras uid={useParams<{ slug: string }>().slug ?? ''} />;
      inject('listView', 'actions', ListExtras);
      addColumnHooks(app, parts, changeColumns(parts));
    });
    seam("Labels in Strapi's Filters menu are", () =>
      addHook(app, FILTER_HOOK, changeFilters(parts)),
    );
    seam('The Settings page is', () =>
      app.addSettingsLink('global', {
        ...SETTINGS_LINK,
        to: 'annotations',
        Component: () => parts.loadSettingsPage().then((page) => ({ default: page })),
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
