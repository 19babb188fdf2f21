import { useEffect, useRef } from 'react';
import { fieldOf } from '../../../core/model/fields';
import { offerPrefill, type Prefill } from '../../form/prefill';
import { isCloning, isCreating } from '../../host/urls';
import type { List } from '../../list/List';
import { type FilterValues, parseFilterValue } from './filterValues';

/** If the editor goes from this list to a new entry, the entry starts with the bar's values. */
export function usePrefillOnLeaving({ model, info }: List, values: FilterValues) {
  const latest = useRef(values);
  latest.current = values;
  useEffect(
    () => () => {
      if (!isCreating(model.uid) || isCloning()) return;
      const prefill: Prefill = {};
      for (const [name, chosen] of Object.entries(latest.current)) {
        const field = fieldOf(model, name);
        if (!chosen || !info.rights.create.includes(name) || field.readOnly?.includes('create'))
          continue;
        if (!field.target) prefill[name] = { value: parseFilterValue(field, chosen.value) };
        else if (chosen.entry) prefill[name] = { links: [chosen.entry], target: field.target };
      }
      offerPrefill(model.uid, prefill);
    },
    [model, info],
  );
}
