import { warn } from '../base/warn';
import type { FormContext } from './FormContext';
import type { FormListener, FormSession } from './FormSession';

/** Makes a listener whose code is fetched when a form first needs it. A save waits for that. */
export function lazyListener(
  what: string,
  isNeeded: (session: FormSession, formContext: FormContext) => boolean,
  load: () => Promise<FormListener>,
): FormListener {
  let listener: FormListener | undefined;
  const waiting = new WeakSet<FormSession>();
  return (session, formContext) => {
    if (listener) return listener(session, formContext);
    if (waiting.has(session) || !isNeeded(session, formContext)) return;
    waiting.add(session);
    session.requests.send(
      load,
      (loaded) => (listener = loaded),
      () => warn(`The code for ${what} could not be loaded.`),
    );
  };
}
