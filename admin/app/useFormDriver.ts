import { host } from '#host';
import { useEffect, useLayoutEffect } from 'react';
import { usePrefill } from '../form/prefill';
import { useSession } from '../form/useSession';
import type { FormState } from '../host/FormState';
import { useTranslation } from '../lib/messages';
import { typeInfo } from '../lib/typeInfo';
import { features } from './features';

const listeners = features.flatMap(({ onFormChange }) => onFormChange ?? []);

/** Keeps the form's session, and through it every feature, in step with Strapi's form. */
export function useFormDriver(form: FormState) {
  const session = useSession();
  const { t, language } = useTranslation();
  const notify = host.useNotify();
  usePrefill(form, () => notify(t('picker.linkedElsewhere')));
  useLayoutEffect(() => {
    const info = typeInfo(form.uid);
    if (info) session.update({ info, form, t, language, notify }, listeners);
    else session.close();
  });
  useEffect(() => () => session.close(), [session]);
}
