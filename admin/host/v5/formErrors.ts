import type { IntlShape } from 'react-intl';
import { isData } from '../../../core/model/fields';

/** Turns the form's nested errors into pairs of a path and a message. */
export function flattenErrors(
  errors: unknown,
  intl: IntlShape,
  path: string[] = [],
): [string, string][] {
  if (typeof errors === 'string') return [[path.join('.'), errors]];
  if (isData(errors) && typeof errors.id === 'string' && 'defaultMessage' in errors) {
    return [[path.join('.'), intl.formatMessage(errors, errors.values as Record<string, string>)]];
  }
  return Object.entries(errors ?? {}).flatMap(([key, inner]) =>
    flattenErrors(inner, intl, [...path, key]),
  );
}

/** Removes the errors at some paths, and every branch that is then empty. */
export function withoutErrors(errors: unknown, paths: string[], path: string[] = []): unknown {
  if (paths.includes(path.join('.'))) return undefined;
  if (typeof errors !== 'object' || !errors || 'defaultMessage' in errors) return errors;
  const kept = Object.entries(errors)
    .map(([key, inner]) => [key, withoutErrors(inner, paths, [...path, key])])
    .filter(([, inner]) => inner);
  return kept.length
    ? Object.assign(Array.isArray(errors) ? [] : {}, Object.fromEntries(kept))
    : undefined;
}

/**
 * When its errors change, Strapi's form moves the focus to the first one. This adds a first one
 * that has no input, and returns how to remove it.
 */
export function keepFocus() {
  const decoy = Object.assign(document.createElement('span'), {
    hidden: true,
    id: 'annotations-no-input',
  });
  decoy.dataset.strapiFieldError = '';
  document.activeElement?.closest('form')?.prepend(decoy);
  return () => void setTimeout(() => decoy.remove());
}
