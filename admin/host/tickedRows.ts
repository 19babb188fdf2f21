import { useEffect } from 'react';
import { Store } from '../base/Store';

/** The ids of the list's ticked rows, on all of its pages. */
export const tickedRows = new Store<number[]>([]);

/** Makes a bulk action that draws nothing. Strapi mounts those while any row is ticked, and gives them the rows. */
export const tickWatcher = <Props>(idsOf: (props: Props) => unknown[]) =>
  function TickWatcher(props: Props) {
    const ids = idsOf(props).join();
    useEffect(() => {
      tickedRows.set(ids ? ids.split(',').map(Number) : []);
      return () => tickedRows.set([]);
    }, [ids]);
    return null;
  };
