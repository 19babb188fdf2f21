import {
  type CMEditViewDataManagerContextValue,
  useCMEditViewDataManager,
  useQueryParams,
} from '@strapi/helper-plugin';
import { useMemo } from 'react';
import { useIntl } from 'react-intl';
import { useRouteMatch } from 'react-router-dom';
import type { Entry } from '../../../core/api';
import type { Data } from '../../../core/model/conditions';
import { entriesOf, valueAt } from '../../../core/model/fields';
import type { FormState } from '../FormState';
import { entryPath, localeIn, V4_CLONE_ROUTE } from '../urls';

/**
 * Inside a form, the optional parts of Strapi's context are all there. Its type leaves out
 * `checkFormErrors`.
 */
type Manager = Required<CMEditViewDataManagerContextValue> & { checkFormErrors(): void };

/** A link as Strapi's own relation input draws it. */
const asRelation = ({ id, ref, label, status, locale }: Entry, target: string) => ({
  id,
  locale,
  mainField: label,
  href: entryPath(target, ref),
  publicationState: status ?? false,
});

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

  return {
    uid: manager.slug,
    ref: origin ?? id?.toString(),
    rowId: id,
    locale: localeIn(query) ?? (initialData.locale as string | undefined),
    published: Boolean(initialData.publishedAt),
    view: !id ? 'create' : manager.updateActionAllowedFields.length ? 'edit' : 'details',
    revision: filled ? `${manager.slug}/${initialData.id}/${initialData.updatedAt}` : undefined,
    modified: true,
    values: modifiedData,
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

    readLinks(path, saved, target) {
      const current = valueAt(modifiedData, path.split('.'));
      const loaded = new Set(
        entriesOf(valueAt(initialData, initialPath(path))).map((link) => link.id),
      );
      if (Array.isArray(current) && saved.some((link) => !loaded.has(link.id))) {
        // Unless the stored links are loaded into the form, removing one sends no disconnect.
        const value = saved.map((link) => asRelation(link, target));
        manager.relationLoad({
          target: {
            initialDataPath: ['initialData', ...initialPath(path)],
            modifiedDataPath: ['modifiedData', ...path.split('.')],
            value,
          },
        });
        return undefined;
      }
      const known = new Map(saved.map((link) => [link.id, link]));
      return entriesOf(current).map((link) => {
        const [id, ref] = [Number(link.id), String(link.id)];
        const status = (link.publicationState || undefined) as Entry['status'];
        return (
          known.get(id) ?? {
            id,
            ref,
            label: String(link.mainField ?? ref),
            status,
            locale: link.locale as string | undefined,
          }
        );
      });
    },

    // Strapi sends a position for each link whose key differs from the stored one's.
    writeLinks(path, links, _saved, target) {
      const ids = new Set(links.map((link) => link.id));
      const kept = entriesOf(valueAt(initialData, initialPath(path))).filter((link) =>
        ids.has(Number(link.id)),
      );
      const moved = links.findIndex((link, index) => link.id !== kept[index]?.id);
      const key = (index: number) => `d${String(index).padStart(4, '0')}`;
      setValue(
        path,
        links.map((link, index) =>
          moved < 0 || index < moved
            ? kept[index]
            : { ...asRelation(link, target), __temp_key__: key(index) },
        ),
      );
    },
  };
}
