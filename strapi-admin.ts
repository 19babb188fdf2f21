import { type App, host } from '#host';
import { extensions } from './admin/app/extensions';
import { adminRegistry } from './admin/inputs/widgets/registry';
import { translationsFor } from './admin/lib/messages';

export default {
  register(app: App) {
    app.registerPlugin({ id: 'annotations', name: 'Annotations', apis: { ...adminRegistry } });
    host.register(app, extensions);
  },
  bootstrap: (app: App) => host.bootstrap(app, extensions),
  registerTrads: ({ locales }: { locales: string[] }) =>
    Promise.all(locales.map(async (locale) => ({ locale, data: await translationsFor(locale) }))),
};
