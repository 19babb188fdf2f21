import { useEffect, useRef } from 'react';
import type { Entry } from '../../core/api';
import type { Scalar } from '../../core/model/conditions';
import type { FormState } from '../host/FormState';
import { isCreating } from '../host/urls';

export type Prefill = Record<string, { value: Scalar } | { links: Entry[]; target: string }>;

// Session storage reaches the next page in this tab, and is copied to a tab that this one opens.
const keyOf = (uid: string) => `annotations:prefill:${uid}`;

/** Makes the next new entry of this type start with these values. */
export const offerPrefill = (uid: string, values: Prefill) =>
  sessionStorage.setItem(keyOf(uid), JSON.stringify(values));

export const withdrawPrefill = (uid: string) => sessionStorage.removeItem(keyOf(uid));

/** Writes the offered values, if there are any, into the form of a new entry. */
export function usePrefill(form: FormState) {
  const latest = useRef(form);
  latest.current = form;
  const due =
    form.view === 'create' && !form.ref && form.revision !== undefined && isCreating(form.uid);
  useEffect(() => {
    if (!due) return undefined;
    // The timer fires after the form's own effects, which set its defaults.
    const timer = setTimeout(() => {
      const { uid, setValue, writeLinks } = latest.current;
      const values = JSON.parse(sessionStorage.getItem(keyOf(uid)) ?? '{}') as Prefill;
      withdrawPrefill(uid);
      for (const [name, given] of Object.entries(values)) {
        if ('links' in given) writeLinks(name, given.links, [], given.target);
        else setValue(name, given.value);
      }
    });
    return () => clearTimeout(timer);
  }, [due]);
}
