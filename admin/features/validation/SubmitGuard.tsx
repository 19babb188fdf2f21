import { useEffect, useState } from 'react';
import type { FormSession } from '../../form/FormSession';
import { useSession } from '../../form/useSession';
import { labelOf } from '../../lib/typeInfo';
import { unreadNumbers } from './unreadNumbers';

function refuseUnread(session: FormSession, event: Event) {
  const { formContext, errors } = session;
  const unread = formContext ? unreadNumbers(formContext, formContext.form.values) : [];
  if (!formContext || !unread[0]) return;
  event.preventDefault();
  event.stopPropagation();
  const { t, language, notify } = formContext;
  const { model, field, message } = unread[0];
  notify(t('guard.field', { field: labelOf(model, field.name, language), message }));
  for (const { key } of unread) errors.touched.add(key);
  errors.failedSaves += 1;
  session.refresh();
}

/**
 * Stops the form from being submitted with a number that could not be read. Strapi 5's buttons and
 * shortcuts refuse such a value by themselves, but Strapi 4 would send it.
 */
export function SubmitGuard() {
  const session = useSession();
  const [element, setElement] = useState<Element | null>(null);
  // The checks may have arrived after the form opened.
  useEffect(() => session.refresh(), [session]);
  useEffect(() => {
    const form = element?.closest('form');
    const onSubmit = (event: Event) => refuseUnread(session, event);
    form?.addEventListener('submit', onSubmit);
    return () => form?.removeEventListener('submit', onSubmit);
  }, [element, session]);
  return <span ref={setElement} />;
}
