import { usesDenials } from '../../runtime/denials';
import type { Plugin } from '../../runtime/Plugin';
import type { Feature } from '../Feature';
import { clearDeniedCopies, hasDeniedParts } from './clones';
import { enforceDenials } from './enforceDenials';

const enforced = new WeakSet<Plugin>();

/** Enforces `deny`. */
export const roles: Feature = {
  register(plugin) {
    if (enforceDenials(plugin)) enforced.add(plugin);
  },
  bootstrap(plugin) {
    if (!usesDenials(plugin.models) || enforced.has(plugin)) return;
    throw new Error(
      '[annotations] "deny" cannot be enforced: this version of Strapi lacks the admin::permission service or a Content Manager controller that it needs. Remove "deny", or use a supported version.',
    );
  },
  guard: {
    concerns: ({ modelUses }, action) => action === 'clone' && hasDeniedParts(modelUses),
    async afterWrite(context, { action }, created) {
      if (action === 'clone') await clearDeniedCopies(context, created);
    },
  },
};
