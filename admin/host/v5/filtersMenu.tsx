import { useField } from '@strapi/strapi/admin';
import type { MenuInputProps, Extensions } from '../Host';
import type { AnnotatedOptions } from '../hooks';

export const FILTER_HOOK = 'Admin/CM/pages/ListView/inject-in-filters';

interface Payload {
  displayedFilters: { name: string }[];
  layout: { options: AnnotatedOptions };
}

/** Strapi hands a filter's input every key of the filter. */
type InputProps = Pick<MenuInputProps, 'uid' | 'field'> & { name: string; 'aria-label': string };

/** Gives Strapi's own Filters menu, and its chips, the annotated labels and value lists. */
export function changeFilters({ menuFilter, MenuInput }: Extensions) {
  function Input({ uid, field, name, 'aria-label': label }: InputProps) {
    const { value, onChange } = useField<string>(name);
    return (
      <MenuInput {...{ uid, field, label, value }} onChange={(next) => onChange(name, next)} />
    );
  }
  return (payload: Payload): Payload => {
    const info = payload.layout.options.annotationsInfo;
    if (!info) return payload;
    const displayedFilters = payload.displayedFilters.map((filter) => {
      const { label, list } = menuFilter(info, filter.name);
      return {
        ...filter,
        ...(label !== undefined && { label }),
        ...(list && { input: Input, options: list.labels, uid: info.uid, field: list.field }),
      };
    });
    return { ...payload, displayedFilters };
  };
}
