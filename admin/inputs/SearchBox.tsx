import { host } from '#host';
import { ComboboxOption } from '@strapi/design-system';
import { type ReactNode, useState } from 'react';
import { useTranslation } from '../lib/messages';

export interface Option {
  value: string;
  label: string;
  content?: ReactNode;
}

export interface Options {
  options: Option[];
  loading?: boolean;
  /** It is shown instead of "Nothing matches". */
  errorText?: string;
  loadMore?(): void;
}

/** Whether the list is open, and what was typed into it. */
export function useSearch() {
  const [typed, setTyped] = useState<string>();
  const [open, setOpen] = useState(false);
  return {
    open,
    typed,
    text: typed?.trim() ?? '',
    type(text: string) {
      setTyped(text);
      setOpen(true);
    },
    toggle(next: boolean) {
      setOpen(next);
      if (!next) setTyped(undefined);
    },
  };
}

interface Props extends Options {
  id: string;
  'aria-label'?: string;
  search: ReturnType<typeof useSearch>;
  /** The chosen value's label, for a box that shows it. */
  chosen?: string;
  placeholder?: string;
  disabled?: boolean;
  invalid?: boolean;
  onPick(value: string): void;
  onClear?(): void;
}

/** Strapi's combobox, with the searching left to the caller. */
export function SearchBox({
  search,
  chosen,
  options,
  loading = false,
  errorText,
  loadMore,
  onPick,
  onClear,
  ...rest
}: Props) {
  const { t } = useTranslation();
  // A closed box has no options, or it would pick the first whose label equals its text when it
  // loses the focus.
  const listed = search.open ? options : [];
  return (
    <host.Combobox
      {...rest}
      open={search.open}
      textValue={search.typed ?? (search.open ? '' : (chosen ?? ''))}
      placeholder={chosen ?? rest.placeholder}
      loading={search.open && loading}
      loadingMessage={t('loading')}
      clearLabel={t('clear')}
      noOptionsMessage={() => errorText ?? t('picker.none')}
      hasMoreItems={Boolean(loadMore)}
      onLoadMore={() => loadMore?.()}
      onOpenChange={search.toggle}
      onInputChange={(event) => search.type(event.currentTarget.value)}
      onChange={(value) =>
        value && listed.some((option) => option.value === value) && onPick(value)
      }
      onClear={chosen === undefined || rest.disabled ? undefined : onClear}
    >
      {listed.map(({ value, label, content }) => (
        <ComboboxOption key={value} value={value} textValue={label}>
          {content ?? label}
        </ComboboxOption>
      ))}
    </host.Combobox>
  );
}
