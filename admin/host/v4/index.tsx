import {
  getFetchClient,
  useCMEditViewDataManager,
  useNotification,
  useQueryParams,
} from '@strapi/helper-plugin';
import { useCallback } from 'react';
import { useSelector } from 'react-redux';
import type { Data } from '../../../core/model/conditions';
import type { App, Host } from '../Host';
import {
  addColumnHooks,
  addLastHook,
  asListQuery,
  CELL_TYPE,
  EDIT_HOOK,
  tryInstall,
  SETTINGS_LINK,
  watchTypes,
} from '../hooks';
import { cellFor } from './cell';
import { changeColumns } from './columns';
import { changeEditLayout, useLayoutAfterCreating } from './editLayout';
import { useFormState } from './useFormState';
import { designSystem } from './designSystem';

interface App4 extends App {
  injectContentManagerComponent(
    view: string,
    zone: string,
    component: { name: string; Component: unknown },
  ): void;
}

/** The list keeps its rows in the store, and hands its actions zone nothing. */
const useList = () =>
  useSelector(
    (
      state: Record<
        string,
        { data: Data[]; isLoading: boolean; contentType: { uid: string } | null }
      >,
    ) => state['content-manager_listView'],
  );

export const host: Host = {
  ...designSystem,
  refField: 'id',

  register(app, extensions) {
    app.addFields({ type: CELL_TYPE, Component: cellFor(extensions) });
  },

  bootstrap(app, extensions) {
    const inject = (view: string, zone: string, Component: unknown) =>
      (app as App4).injectContentManagerComponent(view, zone, { name: 'annotations', Component });
    tryInstall('Annotations are', () => watchTypes(app, extensions));
    tryInstall('Annotations in forms are', () => {
      inject('editView', 'right-links', function FormDriver() {
        extensions.useFormDriver(useFormState());
        useLayoutAfterCreating(extensions);
        return <extensions.FormExtras />;
      });
      // After i18n's hook, which would take a changed relation for a plain field.
      addLastHook(app, EDIT_HOOK, changeEditLayout(extensions));
    });
    tryInstall('Annotations in lists are', () => {
      inject('listView', 'actions', function ListExtras() {
        return <extensions.ListExtras uid={useList()?.contentType?.uid ?? ''} />;
      });
      addColumnHooks(app, extensions, changeColumns(extensions));
    });
    tryInstall('The Settings page is', () =>
      app.addSettingsLink('global', {
        ...SETTINGS_LINK,
        to: '/settings/annotations',
        Component: async () => extensions.loadSettingsPage(),
      }),
    );
  },

  get: async <T,>(url: string) => (await getFetchClient().get<T>(url)).data,
  post: async <T,>(url: string, body: object, signal?: AbortSignal) =>
    (await getFetchClient().post<T>(url, body, { signal })).data,

  useFormKey: () => useCMEditViewDataManager().relationConnect as object,

  useListRows() {
    const list = useList();
    return list?.isLoading || !list?.data.length ? undefined : list.data;
  },

  useListQuery: () => asListQuery(useQueryParams<Data>()),

  useNotify() {
    const toggleNotification = useNotification();
    return useCallback(
      (text) =>
        toggleNotification({
          type: 'info',
          timeout: 8000,
          message: { id: 'annotations.text', defaultMessage: '{text}', values: { text } },
        }),
      [toggleNotification],
    );
  },

  expandItem(cell, index) {
    const toggles = [...cell.querySelectorAll<HTMLElement>('button[data-strapi-accordion-toggle]')];
    const depth = (element: Element | null): number =>
      element && element !== cell ? 1 + depth(element.parentElement) : 0;
    const toggle = toggles.filter((candidate) => depth(candidate) === depth(toggles[0] ?? null))[
      index
    ];
    if (toggle?.getAttribute('aria-expanded') === 'false') toggle.click();
  },
};
