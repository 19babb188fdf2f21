import { host } from '#host';
import { useEffect, useLayoutEffect, useMemo, useSyncExternalStore } from 'react';
import type { FormState } from '../host/Host';
import { useTranslation } from '../lib/messages';
import { typeInfo } from '../lib/typeInfo';
import { FormSession } from './FormSession';
import { usePrefill } from './prefill';

const sessions = new WeakMap<object, FormSession>();

export function useSession(): FormSession {
  const key = host.useFormKey();
  const session = sessions.get(key) ?? new FormSession();
  sessions.set(key, session);
  return session;
}

/** Some plain data of the form's session. The component draws again only when that data differs. */
export function useSessionSelector<T>(select: (session: FormSession) => T): T {
  const session = useSession();
  // React asks several times for each change.
  const read = useMemo(() => {
    let last: { version: number; json: string } | undefined;
    return () => {
      const version = session.changes.value;
      if (last?.version !== version) last = { version, json: JSON.stringify([select(session)]) };
      return last.json;
    };
  }, [session, select]);
  const json = useSyncExternalStore(session.changes.subscribe, read);
  return useMemo(() => (JSON.parse(json) as [T])[0] ?? (undefined as T), [json]);
}

/** Keeps the session in step with Strapi's form. */
export function useFormDriver(form: FormState) {
  const session = useSession();
  const text = useTranslation();
  const notify = host.useNotify();
  usePrefill(form);
  useLayoutEffect(() => {
    const info = typeInfo(form.uid);
    if (info) session.see(info, form, { ...text, notify });
    else session.close();
  });
  useEffect(() => () => session.close(), [session]);
}
