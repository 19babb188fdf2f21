import { useDocumentRBAC, useForm, useQueryParams } from '@strapi/strapi/admin';
import { useEffect, useMemo, useState } from 'react';
import { type IntlShape, useIntl } from 'react-intl';
import { useParams } from 'react-router-dom';
import type { Entry } from '../../../core/api';
import type { Data } from '../../../core/model/conditions';
import { isData, valueAt } from '../../../core/model/fields';
import type { FormState, Extensions } from '../Host';
import { localeIn } from '../hooks';

interface Change {
  id: number;
  label?: string;
  status?: Entry['status'];
  documentId?: string;
  apiData?: { documentId?: string; locale?: string };
}

const refOf = (change: Change) => change.apiData?.documentId ?? change.documentId ?? '';

/** The form holds a relation only as what is to be connected and disconnected. */
function readLinks(value: unknown, saved: Entry[]): Entry[] {
  const { connect = [], disconnect = [] } = (isData(value) ? value : {}) as Record<
    string,
    Change[] | undefined
  >;
  const changed = new Set([...connect, ...disconnect].map(refOf));
  const connected = connect.map((change) => {
    const { id, status, label = refOf(change) } = change;
    return (
      saved.find(({ ref }) => ref === refOf(change)) ?? {
        id,
        ref: refOf(change),
        label,
        status,
        locale: change.apiData?.locale,
      }
    );
  });
  return [...saved.filter(({ ref }) => !changed.has(ref)), ...connected];
}

function asChanges(links: Entry[], saved: Entry[], cloning: boolean) {
  const linked = new Set(links.map(({ ref }) => ref));
  const kept = saved.filter(({ ref }) => linked.has(ref));
  // Links are connected from the first that moved, each at the end. A clone has no links to keep.
  const moved = cloning ? 0 : links.findIndex(({ ref }, index) => ref !== kept[index]?.ref);
  const change = ({ id, ref: documentId, locale, label, status }: Entry, more?: object) => ({
    id,
    documentId,
    locale,
    label,
    status,
    apiData: { id, documentId, locale, ...more },
  });
  return {
    connect: links.slice(moved < 0 ? links.length : moved).map((link, index) => ({
      ...change(link, { position: { end: true } }),
      __temp_key__: `z${index}`,
    })),
    disconnect: saved.filter(({ ref }) => !linked.has(ref)).map((link) => change(link)),
  };
}

function flatten(errors: unknown, intl: IntlShape, path: string[] = []): [string, string][] {
  if (typeof errors === 'string') return [[path.join('.'), errors]];
  if (isData(errors) && typeof errors.id === 'string' && 'defaultMessage' in errors) {
    return [[path.join('.'), intl.formatMessage(errors, errors.values as Record<string, string>)]];
  }
  return Object.entries(errors ?? {}).flatMap(([key, inner]) =>
    flatten(inner, intl, [...path, key]),
  );
}

function without(errors: unknown, paths: string[], path: string[] = []): unknown {
  if (paths.includes(path.join('.'))) return undefined;
  if (typeof errors !== 'object' || !errors || 'defaultMessage' in errors) return errors;
  const kept = Object.entries(errors)
    .map(([key, inner]) => [key, without(inner, paths, [...path, key])])
    .filter(([, inner]) => inner);
  return kept.length
    ? Object.assign(Array.isArray(errors) ? [] : {}, Object.fromEntries(kept))
    : undefined;
}

/** When its errors change, Strapi's form moves the focus to the first one. This gives it one that has no input. */
function keepFocus() {
  const decoy = Object.assign(document.createElement('span'), {
    hidden: true,
    id: 'annotations-no-input',
  });
  decoy.dataset.strapiFieldError = '';
  document.activeElement?.closest('form')?.prepend(decoy);
  return () => void setTimeout(() => decoy.remove());
}

interface ActionProps {
  model: string;
  activeTab: 'draft' | 'published' | null;
  document?: { id?: number; documentId?: string; locale?: string; updatedAt?: string };
  meta?: { availableStatus?: unknown[] };
}

function useFormState({ model, activeTab, document, meta }: ActionProps): FormState {
  const intl = useIntl();
  const form = useForm('annotations', (state) => state);
  const canUpdate = useDocumentRBAC('annotations', (rights) => rights.canUpdate);
  const [{ query }] = useQueryParams<Data>();
  const { slug, origin } = useParams<{ slug: string; origin: string }>();
  const errors = useMemo(() => Object.fromEntries(flatten(form.errors, intl)), [form.errors, intl]);
  const [quiet, setQuiet] = useState<{ errors: unknown; attempt: unknown; release(): void }>();
  useEffect(() => quiet?.release(), [quiet]);

  const stored = document?.id ? document : undefined;
  const cloning = !stored && slug === model && Boolean(origin);
  const attempt = quiet?.errors === form.errors ? quiet.attempt : form.errors;
  return {
    uid: model,
    ref: cloning ? origin : stored?.documentId,
    rowId: stored?.id,
    locale: stored?.locale ?? localeIn(query),
    status: activeTab ?? undefined,
    published: Boolean(meta?.availableStatus?.length),
    view: form.disabled || (stored && !canUpdate) ? 'details' : stored ? 'edit' : 'create',
    revision: `${model}/${stored?.id}/${stored?.updatedAt}`,
    modified: form.modified,
    values: form.values as Data,
    errors,
    attempt,
    dropErrors(paths) {
      const rest = without(form.errors, paths) ?? {};
      setQuiet({ errors: rest, attempt, release: keepFocus() });
      form.setErrors(rest);
    },
    setValue: (path, value) => form.onChange(path, value),
    readLinks: (path, saved) => readLinks(valueAt(form.values, path.split('.')), saved),
    writeLinks: (path, links, saved) => form.onChange(path, asChanges(links, saved, cloning)),
  };
}

/**
 * Something of the plugin's must run in every form, whichever of its fields are mounted. A document
 * action is the one extension point that the page, the relation modal and the preview all have.
 */
export function formDriver({ useFormDriver }: Extensions) {
  function FormDriver(props: ActionProps) {
    useFormDriver(useFormState(props));
    return null;
  }
  return Object.assign(FormDriver, { position: ['panel', 'relation-modal', 'preview'] });
}
