import type { Feature } from '../Feature';
import { changeLists } from './changeLists';
import { names } from './names';

/** Makes Strapi's own list follow the filter bar and the legend, and sorts it by the plugin's columns. */
export const lists: Feature = {
  routes: [names],
  register(plugin) {
    if (!plugin.list.available || !changeLists(plugin))
      plugin.warnOff('Totals, the filter bar and the legend are');
  },
};
