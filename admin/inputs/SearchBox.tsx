import { host } from '#host';
import { ComboboxOption, Flex, Typography } from '@strapi/design-system';
import { Plus } from '@strapi/icons';
import { type ReactNode, useState } from 'react';
import styled from 'styled-components';
import { useTranslation } from '../lib/messages';
import { color } from '../ui/theme';

/** No typed text matches this, so the pinned option is never picked by accident. */
const PINNED = '\npinned';

const Note = styled.div`
  padding: 8px 16px;
  color: ${color('neutral600')};
  font-size: 14px;
  line-height: 20px;
`;

const PinnedOption = styled(ComboboxOption)`
  && {
    position: sticky;
    bottom: 0;
    border-top: 1px solid ${color('neutral150')};
    box-shadow: 0 4px ${color('neutral0')};
  }

  path {
    fill: ${color('neutral500')};
  }
`;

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
  /** It is shown above the options, or in their place if there are none. */
  note?: string;
  /** An action that stays in sight under the options. It is given what was typed. */
  pinned?: { label: string; run(text: string): void };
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
  note,
  pinned,
  loadMore,
  onPick,
  onClear,
  ...rest
}: Props) {
  const { t } = useTranslation();
  // A closed box has no options, or it would pick the first whose label equals its text when it
  // loses the focus.
  const listed = search.open ? options : [];
  const runPinned = () => pinned?.run(search.text);
  const native = pinned && host.pinnedOption?.(pinned.label, runPinned);
  const ownPinned = search.open && !native ? pinned : undefined;
  const emptyText = errorText ?? note ?? t('picker.none');
  // The combobox shows its own message only if it has no option at all.
  const shownNote = listed.length ? note : ownPinned && !loading ? emptyText : undefined;
  const pick = (value: string | undefined) => {
    if (ownPinned && value === PINNED) runPinned();
    else if (value && listed.some((option) => option.value === value)) onPick(value);
  };
  return (
    <host.Combobox
      {...rest}
      {...native}
      open={search.open}
      textValue={search.typed ?? (search.open ? '' : (chosen ?? ''))}
      placeholder={chosen ?? rest.placeholder}
      loading={search.open && loading}
      loadingMessage={t('loading')}
      clearLabel={t('clear')}
      noOptionsMessage={() => emptyText}
      hasMoreItems={Boolean(loadMore)}
      onLoadMore={() => loadMore?.()}
      onOpenChange={search.toggle}
      onInputChange={(event) => search.type(event.currentTarget.value)}
      onChange={pick}
      onClear={chosen === undefined || rest.disabled ? undefined : onClear}
    >
      {shownNote && (
        <Note role="option" aria-disabled>
          {shownNote}
        </Note>
      )}
      {listed.map(({ value, label, content }) => (
        <ComboboxOption key={value} value={value} textValue={label}>
          {content ?? label}
        </ComboboxOption>
      ))}
      {ownPinned && (
        <PinnedOption value={PINNED} textValue={PINNED}>
          <Flex gap={2}>
            <Plus aria-hidden width={12} height={12} />
            <Typography ellipsis>{ownPinned.label}</Typography>
          </Flex>
        </PinnedOption>
      )}
    </host.Combobox>
  );
}
