import { getFetchClient, useCMEditViewDataManager, useNotification } from '@strapi/helper-plugin';
import { type ComponentType, useCallback, useMemo } from 'react';
import { useSelector } from 'react-redux';
import { CELL_TYPE } from '../editView';
import { addColumnHooks, addLastHook, EDIT_HOOK, tryInstall, watchTypes } from '../hooks';
import type { Host } from '../Host';
import { SETTINGS_LINK } from '../settingsLink';
import { tickWatcher } from '../tickedRows';
import { cellFor } from './cell';
import { changeColumns } from './columns';
import { designSystem } from './designSystem';
import { changeEditLayout, useLayoutAfterCreating } from './editLayout';
import { HeldSubmit } from './HeldSubmit';
import type { RootState, StrapiApp } from './strapiTypes';
import { useFormState } from './useFormState';

export type App = StrapiApp;

/** The list keeps its rows in the store, and hands its actions zone nothing. */
const useListState = () => useSelector((state: RootState) => state['content-manager_listView']);

export const host: Host<App> = {
  ...designSystem,
  refField: 'id',

  register(app, extensions) {
    // Strapi types a custom input as a component without props.
    app.addFields({ type: CELL_TYPE, Component: cellFor(extensions) as ComponentType<object> });
  },

  bootstrap(app, extensions) {
    // Strapi's type asks for the slug that Strapi itself passes to the component.
    const injected = (Component: ComponentType) => ({ name: 'annotations', slug: '', Component });
    function FormDriver() {
      extensions.useFormDriver(useFormState());
      useLayoutAfterCreating(extensions);
      return (
        <>
          <HeldSubmit beforeSave={extensions.useBeforeSave()} />
          <extensions.FormExtras />
        </>
      );
    }
    const ListExtras = () => <extensions.ListExtras uid={useListState()?.contentType?.uid ?? ''} />;

    tryInstall('Annotations are', () => watchTypes(app, extensions));
    tryInstall('Annotations in forms are', () => {
      app.injectContentManagerComponent('editView', 'right-links', injected(FormDriver));
      // This must run after i18n's handler, which would take a changed relation for a plain field.
      addLastHook(app, EDIT_HOOK, changeEditLayout(extensions));
    });
    tryInstall('Annotations in lists are', () => {
      app.injectContentManagerComponent('listView', 'actions', injected(ListExtras));
      addColumnHooks(app, extensions, changeColumns(extensions));
      // Strapi types every plugin's `apis` as unknown.
      const apis = app.getPlugin('content-manager')?.apis as {
        addBulkAction(actions: unknown[]): void;
      };
      apis.addBulkAction([tickWatcher(({ ids }: { ids: unknown[] }) => ids)]);
    });
    const { loadSettingsPage } = extensions;
    if (loadSettingsPage)
      tryInstall('The Settings page is', () =>
        app.addSettingsLink('global', {
          ...SETTINGS_LINK,
          to: '/settings/annotations',
          Component: async () => loadSettingsPage(),
        }),
      );
  },

  get: async <T,>(url: string) => (await getFetchClient().get<T>(url)).data,
  post: async <T,>(url: string, body: object, signal?: AbortSignal) =>
    (await getFetchClient().post<T>(url, body, { signal })).data,

  useFormKey: () => useCMEditViewDataManager().relationConnect as object,

  useListRows() {
    const list = useListState();
    // Deleting rows of another page changes only the count, which must still be seen as a change.
    const page = useMemo(
      () => ({ rows: [...(list?.data ?? [])], total: list?.pagination.total }),
      [list?.data, list?.pagination.total],
    );
    return list?.isLoading || !page.rows.length ? undefined : page.rows;
  },

  useNotify() {
    const toggleNotification = useNotification();
    return useCallback(
      (text) =>
        toggleNotification({
          type: 'info',
          timeout: typeof text === 'string' ? 8000 : 15_000,
          message: {
            id: 'annotations.text',
            defaultMessage: '{text}',
            values: { text: text as string },
          },
        }),
      [toggleNotification],
    );
  },

  expandItem(cell, index) {
    const toggles = [...cell.querySelectorAll<HTMLElement>('button[data-strapi-accordion-toggle]')];
    const depthOf = (element?: Element | null): number =>
      element && element !== cell ? 1 + depthOf(element.parentElement) : 0;
    // The toggles of nested components are in the cell too, but lie deeper than the first one.
    const toggle = toggles.filter((each) => depthOf(each) === depthOf(toggles[0]))[index];
    if (toggle?.getAttribute('aria-expanded') === 'false') toggle.click();
  },
};
