import type {
  DocumentActionComponent,
  DocumentActionProps,
} from '@strapi/content-manager/strapi-admin';
import { useDocumentRBAC, useForm, useQueryParams } from '@strapi/strapi/admin';
import { useEffect, useMemo, useState } from 'react';
import { useIntl } from 'react-intl';
import { useParams } from 'react-router-dom';
import type { Data } from '../../../core/model/conditions';
import { valueAt } from '../../../core/model/fields';
import type { Extensions } from '../Extensions';
import type { FormState } from '../FormState';
import { localeIn } from '../urls';
import { flattenErrors, keepFocus, withoutErrors } from './formErrors';
import { asChanges, readLinks } from './relations';

const SYSTEM_FIELDS = ['id', 'createdAt', 'updatedAt', 'publishedAt'];

function useFormState(props: DocumentActionProps): FormState {
  const { model, activeTab, document, documentId, meta } = props;
  const intl = useIntl();
  const form = useForm('annotations', (state) => state);
  const canUpdate = useDocumentRBAC('annotations', (rights) => rights.canUpdate);
  const [{ query }] = useQueryParams<Data>();
  const { slug, origin } = useParams<{ slug: string; origin: string }>();
  const errors = useMemo(
    () => Object.fromEntries(flattenErrors(form.errors, intl)),
    [form.errors, intl],
  );
  // Dropping an error gives the form a new object of errors, which must not be taken for another
  // save.
  const [dropped, setDropped] = useState<{
    errors: unknown;
    saveAttempt: unknown;
    release(): void;
  }>();
  useEffect(() => dropped?.release(), [dropped]);

  const stored = document?.id ? document : undefined;
  const cloning = !stored && slug === model && Boolean(origin);
  const saveAttempt = dropped?.errors === form.errors ? dropped.saveAttempt : form.errors;
  const valueOf = (path: string) => valueAt(form.values, path.split('.'));
  return {
    uid: model,
    ref: cloning ? origin : stored?.documentId,
    rowId: stored && Number(stored.id),
    locale: stored?.locale ?? localeIn(query),
    status: activeTab ?? undefined,
    published: Boolean(meta?.availableStatus?.length),
    view: form.disabled || (stored && !canUpdate) ? 'details' : stored ? 'edit' : 'create',
    translates: !stored && !cloning && meta?.availableLocales?.length ? documentId : undefined,
    revision: `${model}/${stored?.id}/${stored?.updatedAt}`,
    modified: form.modified,
    values: form.values as Data,
    systemValues: stored && Object.fromEntries(SYSTEM_FIELDS.map((name) => [name, stored[name]])),
    initialValues: form.initialValues as Data,
    needsAllLinks: cloning,
    errors,
    saveAttempt,
    dropErrors(paths) {
      const rest = withoutErrors(form.errors, paths) ?? {};
      setDropped({ errors: rest, saveAttempt, release: keepFocus() });
      form.setErrors(rest);
    },
    setValue: (path, value) => form.onChange(path, value),
    jsonValue: (value) => value,
    readLinks: (path, saved) => readLinks(valueOf(path), saved),
    writeLinks: (path, links, saved) =>
      form.onChange(path, asChanges(valueOf(path), links, saved, cloning)),
  };
}

/**
 * Some of the plugin's code must run in every form, whichever of its fields are mounted. A document
 * action is the one extension point that the page, the relation modal and the preview all have.
 */
export function formDriver({ useFormDriver }: Extensions): DocumentActionComponent {
  function FormDriver(props: DocumentActionProps) {
    useFormDriver(useFormState(props));
    return null;
  }
  const position: DocumentActionComponent['position'] = ['panel', 'relation-modal', 'preview'];
  return Object.assign(FormDriver, { position });
}
