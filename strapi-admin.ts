import { host } from '#host';
import { menuFilter, MenuInput } from './admin/filters/menuFilter';
import { Cell } from './admin/form/Cell';
import { useFormDriver } from './admin/form/session';
import { EntryLabels } from './admin/highlight/Labels';
import type { App, Parts } from './admin/host/Host';
import { arrange } from './admin/layout/arrange';
import { columns, registerColumns } from './admin/list/columns';
import { ListExtras } from './admin/list/ListExtras';
import { translationsFor } from './admin/messages';
import { preloadFor } from './admin/preloaded';
import { registerTypes } from './admin/types';
import { bounded } from './admin/ui/Boundary';
import { adminRegistry } from './admin/widgets/registry';

const parts: Parts = {
  Cell,
  ListExtras: bounded('The filter bar, legend and totals', ListExtras),
  FormExtras: bounded("The entry's labels", EntryLabels),
  loadSettingsPage: async () => (await import('./admin/settings/SettingsPage')).SettingsPage,
  useFormDriver,
  arrange,
  columns,
  menuFilter,
  MenuInput: bounded("A value list in Strapi's Filters menu", MenuInput),
  registerColumns,
  registerTypes(types) {
    preloadFor(types);
    return registerTypes(types);
  },
};

export default {
  register(app: App) {
    app.registerPlugin({ id: 'annotations', name: 'Annotations', apis: adminRegistry });
    host.register(app, parts);
  },
  bootstrap: (app: App) => host.bootstrap(app, parts),
  registerTrads: ({ locales }: { locales: string[] }) =>
    Promise.all(locales.map(async (locale) => ({ locale, data: await translationsFor(locale) }))),
};
