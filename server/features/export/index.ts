import { registerPermission } from '../../host/admin';
import type { Feature } from '../Feature';
import { exportRoute } from './route';

/** Saves what a list matches as a CSV or XLSX file. */
export const exporting: Feature = {
  routes: [exportRoute],
  async bootstrap({ strapi }) {
    await registerPermission(strapi, 'export', 'Export lists');
  },
};
