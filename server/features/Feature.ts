import type { GuardPart, GuardSetup } from '../guard/GuardContext';
import type { Route } from '../runtime/defineRoute';
import type { Plugin } from '../runtime/Plugin';

/** All that a feature can add to the server. `server/index.ts` has the list of features. */
export interface Feature {
  /** Runs in Strapi's `register`. Controllers can be wrapped only then, and annotations are not yet resolved. */
  register?(plugin: Plugin): void;
  /** Runs in Strapi's `bootstrap`. An error stops the start. */
  bootstrap?(plugin: Plugin): void | Promise<void>;
  routes?: Route[];
  /** What it has the write guard do. */
  guard?: GuardPart;
  /** Services of the plugin, by name. */
  services?: Record<string, (setup: GuardSetup) => object>;
}
