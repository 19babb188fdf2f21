import {
  type CMEditViewDataManagerContextValue,
  useCMEditViewDataManager,
  useQueryParams,
} from '@strapi/helper-plugin';
import { useMemo } from 'react';
import { useIntl } from 'react-intl';
import { useRouteMatch } from 'react-router-dom';
import type { Data } from '../../../core/model/conditions';
import { entriesOf, valueAt } from '../../../core/model/fields';
import type { FormState } from '../FormState';
import { localeIn, V4_CLONE_ROUTE } from '../urls';
import { asChanges, readLinks } from './relations';

/**
 * Inside a form, the optional parts of Strapi's context are all there. Its type leaves out
 * `checkFormErrors`.
 */
type Manager = Required<CMEditViewDataManagerContextValue> & { checkFormErrors(): void };

/**
 * Gives the path that a field had when the form opened, because items may have been reordered
 * since.
 */
function storedPath(initial: unknown, current: unknown, [key, ...rest]: string[]): string[] {
  if (key === undefined) return [];
  const item = valueAt(current, [key]) as Data | undefined;
  const at = Array.isArray(initial)
    ? String(
        entriesOf(initial).findIndex(
          ({ id, __component }) => id === item?.id && __component === item?.__component,
        ),
      )
    : key;
  return [at, ...storedPath(valueAt(initial, [at]), item, rest)];
}

export function useFormState(): FormState {
  const intl = useIntl();
  const manager = useCMEditViewDataManager() as Manager;
  const [{ query }] = useQueryParams<Data>();
  const origin = useRouteMatch<{ origin: string }>(V4_CLONE_ROUTE)?.params.origin;
  const { initialData, modifiedData, formErrors, layout } = manager;
  const errors = useMemo(
    () =>
      Object.fromEntries(
        Object.entries(formErrors).flatMap(([path, error]) =>
          error?.id ? [[path, intl.formatMessage(error, error.values)]] : [],
        ),
      ),
    [formErrors, intl],
  );

  const id = origin || manager.isCreatingEntry ? undefined : (initialData.id as number | undefined);
  // The form is first drawn empty, and then gets a list for each relation.
  const hasRelations = Object.entries(layout?.attributes ?? {}).some(
    ([name, { type }]) => type === 'relation' && !/^(created|updated)By$/.test(name),
  );
  const filled = Object.keys(initialData).length > 0 || (!hasRelations && !origin);
  const setValue = (name: string, value: unknown) =>
    manager.onChange({ target: { name, type: 'annotations', value } });
  const initialPath = (path: string) => storedPath(initialData, modifiedData, path.split('.'));
  const linksAt = (path: string) => ({
    loaded: entriesOf(valueAt(initialData, initialPath(path))),
    current: entriesOf(valueAt(modifiedData, path.split('.'))),
  });

  return {
    uid: manager.slug,
    ref: origin ?? id?.toString(),
    rowId: id,
    locale: localeIn(query) ?? (initialData.locale as string | undefined),
    published: Boolean(initialData.publishedAt),
    view: !id ? 'create' : manager.updateActionAllowedFields.length ? 'edit' : 'details',
    translates: id
      ? undefined
      : (valueAt(query, ['plugins', 'i18n', 'relatedEntityId']) as string | undefined),
    revision: filled ? `${manager.slug}/${initialData.id}/${initialData.updatedAt}` : undefined,
    modified: true,
    values: modifiedData,
    initialValues: initialData,
    needsAllLinks: false,
    errors,
    saveAttempt: formErrors,
    // The only way to change the errors is to have Strapi check again, which moves the focus to any
    // that remain.
    dropErrors(paths) {
      const others = Object.entries(formErrors).filter(([path]) => !paths.includes(path));
      if (!others.some(([, error]) => error.id?.startsWith('components.Input.error')))
        manager.checkFormErrors();
    },
    setValue,
    jsonValue: (value) => (value === null ? null : JSON.stringify(value, null, 2)),
    readLinks: (path, saved) => readLinks(linksAt(path), saved),
    writeLinks(path, links, saved, target) {
      const { toLoad, value } = asChanges(linksAt(path), links, saved, target);
      if (toLoad.length)
        manager.relationLoad({
          target: {
            initialDataPath: ['initialData', ...initialPath(path)],
            modifiedDataPath: ['modifiedData', ...path.split('.')],
            value: toLoad,
          },
        });
      setValue(path, value);
    },
  };
}
