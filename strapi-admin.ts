import { host } from '#host';
import { menuFilter, MenuInput } from './admin/features/filters/menuFilter';
import { Cell } from './admin/app/Cell';
import { useFormDriver } from './admin/form/useSession';
import { EntryLabels } from './admin/features/highlight/Labels';
import type { App, Extensions } from './admin/host/Host';
import { planEditLayout } from './admin/features/layout/planEditLayout';
import { columns, registerColumns } from './admin/features/fields/fieldColumns';
import { ListExtras } from './admin/app/ListExtras';
import { translationsFor } from './admin/lib/messages';
import { preloadFor } from './admin/preloaded';
import { registerTypes } from './admin/lib/typeInfo';
import { withErrorBoundary } from './admin/ui/ErrorBoundary';
import { adminRegistry } from './admin/inputs/widgets/registry';

const extensions: Extensions = {
  Cell,
  ListExtras: withErrorBoundary('The filter bar, legend and totals', ListExtras),
  FormExtras: withErrorBoundary("The entry's labels", EntryLabels),
  loadSettingsPage: async () =>
    (await import('./admin/features/settings/SettingsPage')).SettingsPage,
  useFormDriver,
  planEditLayout,
  columns,
  menuFilter,
  MenuInput: withErrorBoundary("A value list in Strapi's Filters menu", MenuInput),
  registerColumns,
  registerTypes(types) {
    preloadFor(types);
    return registerTypes(types);
  },
};

export default {
  register(app: App) {
    app.registerPlugin({ id: 'annotations', name: 'Annotations', apis: adminRegistry });
    host.register(app, extensions);
  },
  bootstrap: (app: App) => host.bootstrap(app, extensions),
  registerTrads: ({ locales }: { locales: string[] }) =>
    Promise.all(locales.map(async (locale) => ({ locale, data: await translationsFor(locale) }))),
};
