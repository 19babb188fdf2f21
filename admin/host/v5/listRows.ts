import { useTable } from '@strapi/strapi/admin';
import { useEffect } from 'react';
import type { Data } from '../../../core/model/conditions';
import { Store, useStore } from '../../base/Store';

const page = new Store<Data[] | undefined>(undefined);
let mounted = 0;

/** The list's actions zone is outside its table. A row action is inside, so one that shows nothing reports the rows. */
function RowWatcher() {
  const rows = useTable('annotations', (table) => table.rows) as unknown as Data[] | undefined;
  useEffect(() => {
    if (!rows) return undefined;
    mounted += 1;
    page.set(rows);
    return () => {
      mounted -= 1;
      if (!mounted) page.set(undefined);
    };
  }, [rows]);
  return null;
}

export const rowWatcher = Object.assign(RowWatcher, { position: 'table-row' });

export const useListRows = () => useStore(page);
