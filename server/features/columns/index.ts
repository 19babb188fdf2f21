import type { Feature } from '../Feature';
import { serveDefaultColumns } from './defaultColumns';
import { rows } from './rows';

/** The list's default columns, and what the plugin shows in each row. */
export const columns: Feature = {
  routes: [rows],
  register(plugin) {
    if (!serveDefaultColumns(plugin)) plugin.warnOff('Default columns are');
  },
};
