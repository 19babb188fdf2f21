import { host } from '#host';
import { useMemo, useSyncExternalStore } from 'react';
import { FormSession } from './FormSession';

const sessions = new WeakMap<object, FormSession>();

/** Gives the session of the form that the component is in. */
export function useSession(): FormSession {
  const key = host.useFormKey();
  const session = sessions.get(key) ?? new FormSession();
  sessions.set(key, session);
  return session;
}

/**
 * Selects some plain data from the form's session. The component is drawn again only when that data
 * differs.
 */
export function useSessionSelector<T>(select: (session: FormSession) => T): T {
  const session = useSession();
  // The data is compared as JSON, which is made once per change, although React reads it several
  // times.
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
