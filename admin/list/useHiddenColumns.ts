import { useState } from 'react';
import { getOwn } from '../../core/model/fields';
import { addedColumns } from '../../core/model/listFields';
import type { Model } from '../../core/model/models';
import { readStored, writeStored } from './stored';

/** Which of the plugin's columns are hidden. The editor's choice wins over `columns`, and is kept in the browser. */
export function useHiddenColumns(model: Model) {
  const key = `columns:${model.uid}`;
  const [chosen, setChosen] = useState(() => readStored(key));
  return {
    hiddenColumns: addedColumns(model).filter(
      (name) => !(getOwn(chosen, name) ?? model.columns?.includes(name) ?? true),
    ),
    showColumn(name: string, shown: boolean) {
      setChosen({ ...chosen, [name]: shown });
      writeStored(key, { ...chosen, [name]: shown });
    },
  };
}
