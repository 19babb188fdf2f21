import { host } from '#host';
import { type KeyboardEvent, useState } from 'react';
import styled from 'styled-components';
import type { Selection } from '../../../core/api/listUrl';
import { useListText } from '../../lib/messages/useListText';
import { CheckLine, Menu, MenuButton, MenuNote } from '../../ui/barElements';
import { color } from '../../ui/theme';

export interface Option {
  value: string;
  label: string;
}

const Lines = styled.div`
  display: flex;
  flex-direction: column;
  max-height: min(290px, 45vh);
  overflow-y: auto;
`;

const BelowDivider = styled.div`
  padding-top: 4px;
  border-top: 1px solid ${color('neutral150')};
`;

/** The arrow keys go through the search box and the lines, as Tab does. */
function moveFocus(event: KeyboardEvent<HTMLElement>) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const stops = [
    ...event.currentTarget.querySelectorAll<HTMLElement>('button, input:not([aria-hidden])'),
  ];
  stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
}

export interface ChoosingProps {
  selection: Selection;
  /** The chosen values. Those that were chosen when the menu opened stay at the top. */
  chosen: Option[];
  offersNone: boolean;
  onChange(selection: Selection): void;
}

interface Props extends ChoosingProps {
  search: string;
  onSearch(text: string): void;
  options: Option[];
  /** It is shown under the options. */
  note?: string;
  loadMore?(): void;
}

/** A search box, and a checkbox for each value. Enter in the box ticks the first match. */
export function CheckList({
  selection,
  offersNone,
  search,
  options,
  note,
  onSearch,
  onChange,
  loadMore,
  ...props
}: Props) {
  const { t } = useListText();
  const { values = [], none = false } = selection;
  const [chosenAtFirst] = useState(props.chosen.map(({ value }) => value));
  const [seen] = useState(new Map<string, Option>());
  for (const option of props.chosen) seen.set(option.value, option);
  const onTop = search ? [] : chosenAtFirst.flatMap((value) => seen.get(value) ?? []);
  const shown = [
    ...onTop,
    ...options.filter(({ value }) => search || !chosenAtFirst.includes(value)),
  ];
  const tick = (value: string, on: boolean) =>
    onChange({ none, values: on ? [...values, value] : values.filter((each) => each !== value) });
  const tickFirst = ({ key }: KeyboardEvent) => {
    const value = search ? shown[0]?.value : undefined;
    if (key === 'Enter' && value !== undefined) tick(value, !values.includes(value));
  };
  return (
    <Menu onKeyDown={moveFocus}>
      <host.Input
        type="search"
        autoComplete="off"
        aria-label={t('filters.search')}
        placeholder={t('filters.search')}
        value={search}
        onChange={({ target }) => onSearch(target.value)}
        onKeyDown={tickFirst}
      />
      <Lines>
        {shown.map(({ value, label }) => (
          <CheckLine key={value}>
            <host.Checkbox
              checked={values.includes(value)}
              disabled={false}
              onChange={(on) => tick(value, on)}
            >
              {label}
            </host.Checkbox>
          </CheckLine>
        ))}
        {note && <MenuNote role="status">{note}</MenuNote>}
        {loadMore && <MenuButton onClick={loadMore}>{t('filters.more')}</MenuButton>}
      </Lines>
      {offersNone && (
        <BelowDivider>
          <CheckLine>
            <host.Checkbox
              checked={none}
              disabled={false}
              onChange={(on) => onChange({ values, none: on })}
            >
              {t('filters.none')}
            </host.Checkbox>
          </CheckLine>
        </BelowDivider>
      )}
    </Menu>
  );
}
