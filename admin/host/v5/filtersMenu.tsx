import type { InjectableListViewFilter, ListLayout } from '@strapi/content-manager/strapi-admin';
import { type Filters, useField } from '@strapi/strapi/admin';
import type { FiltersMenu, MenuInputProps } from '../Extensions';
import { annotationsIn } from '../hooks';

export const FILTER_HOOK = 'Admin/CM/pages/ListView/inject-in-filters';

interface Payload {
  displayedFilters: InjectableListViewFilter[];
  layout: ListLayout;
}

/** Strapi hands a filter's input every key of the filter, also the two that are added below. */
type InputProps = Filters.ValueInputProps & Pick<MenuInputProps, 'uid' | 'field'>;

/** Gives Strapi's own Filters menu, and its chips, the annotated labels and value lists. */
export function changeFilters({ changesFor, Input: MenuInput }: FiltersMenu) {
  function Input({ uid, field, name, 'aria-label': label }: InputProps) {
    const { value, onChange } = useField<string>(name);
    return (
      <MenuInput {...{ uid, field, label, value }} onChange={(next) => onChange(name, next)} />
    );
  }
  return (payload: Payload) => {
    const info = annotationsIn(payload.layout.options);
    if (!info) return payload;
    const displayedFilters = payload.displayedFilters.map((filter) => {
      const { label, list } = changesFor(info, filter.name);
      return {
        ...filter,
        ...(label !== undefined && { label }),
        ...(list && { input: Input, options: list.labels, uid: info.uid, field: list.field }),
      };
    });
    return { ...payload, displayedFilters };
  };
}
