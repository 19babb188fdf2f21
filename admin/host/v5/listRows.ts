import type { DocumentActionComponent } from '@strapi/content-manager/strapi-admin';
import { useTable } from '@strapi/strapi/admin';
import { useEffect } from 'react';
import { Store, useStore } from '../../base/Store';

const page = new Store<{ id: string | number }[] | undefined>(undefined);
let mounted = 0;

/**
 * The list's actions zone is outside its table. A row action is inside it, so this one draws
 * nothing and reports the rows.
 */
function RowWatcher() {
  const rows = useTable('annotations', (table) => table.rows);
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

export const rowWatcher: DocumentActionComponent = Object.assign(RowWatcher, {
  position: 'table-row' as const,
});

export const useListRows = () => useStore(page);
