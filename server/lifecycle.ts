import { sendTypeInfo } from './admin/typeInfo';
import { guardBuilder } from './builder/guardBuilder';
import { createGuard, usesGuard } from './guard/createGuard';
import { serveDefaultColumns } from './lists/defaultColumns';
import { filterListByHighlight } from './lists/highlights';
import type { Plugin } from './Plugin';
import { reportProblems } from './reportProblems';
import { usesDenials } from './roles/denials';
import { enforceDenials } from './roles/enforceDenials';

const deniable = new WeakSet<Plugin>();

export function register(plugin: Plugin) {
  const features = {
    'Annotations in the admin panel are': sendTypeInfo(plugin),
    'Totals and the legend are': plugin.list.available && filterListByHighlight(plugin),
    'Default columns are': serveDefaultColumns(plugin),
    'Keeping annotations in the Content-Type Builder is': guardBuilder(plugin),
  };
  for (const [feature, works] of Object.entries(features)) {
    if (!works) plugin.warn(`${feature} off: this version of Strapi lacks the extension point.`);
  }
  if (enforceDenials(plugin)) deniable.add(plugin);
  plugin.host.guardWrites(createGuard(plugin), 'register');
}

interface Permissions {
  actionProvider: { registerMany(actions: object[]): Promise<unknown> };
}

export async function bootstrap(plugin: Plugin) {
  const missing = plugin.host.guardWrites(createGuard(plugin), 'bootstrap');
  if (missing.length && usesGuard(plugin.models)) {
    throw new Error(
      `[annotations] Cascades, value lists, rules and "audit" cannot be enforced: this version of Strapi lacks ${missing.join(', ')}. Remove those annotations, or use a supported version.`,
    );
  }
  await plugin.strapi.service<Permissions>('admin::permission').actionProvider.registerMany([
    {
      section: 'plugins',
      displayName: 'See annotations and their problems',
      uid: 'read',
      pluginName: 'annotations',
    },
  ]);
  if (usesDenials(plugin.models) && !deniable.has(plugin)) {
    throw new Error(
      '[annotations] "deny" cannot be enforced: this version of Strapi lacks the admin::permission service or a Content Manager controller that it needs. Remove "deny", or use a supported version.',
    );
  }
  reportProblems(plugin);
}
