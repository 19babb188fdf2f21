import { host } from '#host';
import { useEffect, useLayoutEffect, useMemo, useSyncExternalStore } from 'react';
import { isData } from '../../core/model/fields';
import type { FormState } from '../host/Host';
import { useText } from '../messages';
import { typeInfo } from '../types';
import { FormSession } from './FormSession';
import { usePrefill } from './prefill';

const sessions = new WeakMap<object, FormSession>();

export function useSession(): FormSession {
  const key = host.useFormKey();
  const session = sessions.get(key) ?? new FormSession();
  sessions.set(key, session);
  return session;
}

const written = new WeakMap<object, string>();

/** Many components may select one object, which is written once. */
function asJson(selected: unknown): string {
  if (!isData(selected)) return JSON.stringify([selected]);
  const json = written.get(selected) ?? JSON.stringify([selected]);
  written.set(selected, json);
  return json;
}

/** Some plain data of the form's session. The component draws again only when that data differs. */
export function useSelected<T>(select: (session: FormSession) => T): T {
  const session = useSession();
  const json = useSyncExternalStore(session.changes.subscribe, () => asJson(select(session)));
  return useMemo(() => (JSON.parse(json) as [T])[0] ?? (undefined as T), [json]);
}

/** Keeps the session in step with Strapi's form. */
export function useFormDriver(form: FormState) {
  const session = useSession();
  const text = useText();
  const notify = host.useNotify();
  usePrefill(form);
  useLayoutEffect(() => {
    const info = typeInfo(form.uid);
    if (info) session.see(info, form, { ...text, notify });
    else session.close();
  });
  useEffect(() => () => session.close(), [session]);
}
