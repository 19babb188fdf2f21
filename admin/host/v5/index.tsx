import type {
  BulkActionComponentProps,
  ContentManagerPlugin,
} from '@strapi/content-manager/strapi-admin';
import { Plus } from '@strapi/icons';
import { getFetchClient, type StrapiApp, useForm, useNotification } from '@strapi/strapi/admin';
import { type ComponentType, useCallback } from 'react';
import { useParams } from 'react-router-dom';
import { CELL_TYPE } from '../editView';
import { addColumnHooks, addHook, EDIT_HOOK, tryInstall, watchTypes } from '../hooks';
import type { Host } from '../Host';
import { SETTINGS_LINK } from '../settingsLink';
import { tickWatcher } from '../tickedRows';
import { addDefaults } from './addDefaults';
import { cellFor } from './cell';
import { changeColumns } from './columns';
import { designSystem } from './designSystem';
import { changeEditLayout } from './editLayout';
import { changeFilters, FILTER_HOOK } from './filtersMenu';
import { formDriver } from './formDriver';
import { holdSaves } from './holdSaves';
import { keepEdits } from './keepEdits';
import { rowWatcher, useListRows } from './listRows';
import { checkSession, storeListeners, watchStore } from './watchStore';

export type App = StrapiApp;

/** Strapi types every plugin's `apis` as unknown, and exports the Content Manager's separately. */
type ContentManagerApis = ContentManagerPlugin['config']['apis'];

export const host: Host<App> = {
  ...designSystem,
  refField: 'documentId',

  register(app, extensions) {
    // Strapi types a custom input as a component without props.
    app.addFields({ type: CELL_TYPE, Component: cellFor(extensions) as ComponentType });
    // This comes first, because a listener may turn a save into something else.
    tryInstall('Labels and new entries in relation fields are', () =>
      app.addMiddlewares([watchStore]),
    );
    storeListeners.add(addDefaults(extensions));
    tryInstall('Keeping edits after a refused save is', () =>
      app.addMiddlewares([keepEdits(extensions)]),
    );
  },

  bootstrap(app, extensions) {
    const manager = () => app.getPlugin('content-manager');
    const apis = () => manager().apis as ContentManagerApis;
    const inject = (view: string, zone: string, Component: ComponentType) => {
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
      apis().addDocumentAction([formDriver(extensions)]);
      addHook(app, EDIT_HOOK, changeEditLayout(extensions));
    });
    tryInstall('Waiting for the cascades before a save is', () =>
      apis().addDocumentAction((actions) => actions.map(holdSaves(extensions))),
    );
    tryInstall("An entry's labels are", () =>
      inject('editView', 'right-links', extensions.FormExtras),
    );
    tryInstall('Annotations in lists are', () => {
      apis().addDocumentAction([rowWatcher]);
      apis().addBulkAction([
        tickWatcher(({ documents }: BulkActionComponentProps) => documents.map(({ id }) => id)),
      ]);
      const ListExtras = () => (
        <extensions.ListExtras uid={useParams<{ slug: string }>().slug ?? ''} />
      );
      inject('listView', 'actions', ListExtras);
      addColumnHooks(app, extensions, changeColumns(extensions));
    });
    const { filtersMenu, loadSettingsPage } = extensions;
    if (filtersMenu)
      tryInstall("Labels in Strapi's Filters menu are", () =>
        addHook(app, FILTER_HOOK, changeFilters(filtersMenu)),
      );
    if (loadSettingsPage)
      tryInstall('The Settings page is', () =>
        app.addSettingsLink('global', {
          ...SETTINGS_LINK,
          to: 'annotations',
          Component: async () => ({ default: await loadSettingsPage() }),
        }),
      );
  },

  get: async <T,>(url: string) =>
    (await getFetchClient().get<T>(url).catch(checkSession)).data as T,
  post: async <T,>(url: string, body: object, signal?: AbortSignal) =>
    (await getFetchClient().post<T>(url, body, { signal }).catch(checkSession)).data as T,

  useFormKey: () => useForm('annotations', (form) => form.onChange),
  useListRows,

  useNotify() {
    const { toggleNotification } = useNotification();
    return useCallback(
      // Strapi draws any node that it is given. One with a button needs longer than plain text.
      (message) =>
        toggleNotification({
          type: 'info',
          message: message as string,
          timeout: typeof message === 'string' ? 8000 : 15_000,
        }),
      [toggleNotification],
    );
  },

  pinnedOption: (label, onPick) => ({
    creatable: 'visible',
    creatableStartIcon: <Plus fill="neutral500" />,
    createMessage: () => label,
    onCreateOption: onPick,
  }),

  // Strapi 5 opens an item that has an error by itself.
  expandItem: () => undefined,
};
