import { useEffect, useRef } from 'react';
import { addPrefill, type Prefill } from '../../form/prefill';
import { isCloning, isCreating } from '../../host/urls';

/** If the editor goes from this list to a new entry, the entry starts with this value. */
export function usePrefillOnLeaving(uid: string, name: string, value: Prefill[string] | undefined) {
  const latest = useRef(value);
  latest.current = value;
  useEffect(
    () => () => {
      if (latest.current && isCreating(uid) && !isCloning())
        addPrefill(uid, { [name]: latest.current });
    },
    [uid, name],
  );
}
