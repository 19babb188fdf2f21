import { useState } from 'react';
import type { Scalar } from '../../core/model/conditions';
import { useTranslation } from '../lib/messages';
import { SearchBox, useSearch } from './SearchBox';
import type { Choice } from './useChoices';

const PAGE_SIZE = 50;

interface Props {
  id: string;
  'aria-label'?: string;
  choices: Choice[];
  chosen?: string;
  placeholder: string;
  disabled?: boolean;
  invalid?: boolean;
  /** Turns typed text into a value that is not listed, where the field takes such. */
  other?(text: string): Scalar | undefined;
  onPick(value: Scalar): void;
  onClear(): void;
}

const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Picks one of a list that is all in the browser. */
export function ChoiceBox({ choices, other, onPick, ...box }: Props) {
  const { t } = useTranslation();
  const search = useSearch();
  const [limit, setLimit] = useState(PAGE_SIZE);
  const wanted = plain(search.text);
  const found = search.open
    ? choices.filter(
        ({ label, value }) => plain(label).includes(wanted) || plain(String(value)) === wanted,
      )
    : [];
  const typed =
    search.text && !found.some(({ label }) => plain(label) === wanted)
      ? other?.(search.text)
      : undefined;
  const shown = [
    ...found.slice(0, limit),
    ...(typed === undefined
      ? []
      : [{ value: typed, label: t('values.other', { value: search.text }) }]),
  ];
  const keyOf = ({ value }: Choice) => JSON.stringify(value);
  return (
    <SearchBox
      {...box}
      search={search}
      options={[
        ...new Map(
          shown.map((choice) => [keyOf(choice), { value: keyOf(choice), label: choice.label }]),
        ).values(),
      ]}
      loadMore={found.length > limit ? () => setLimit(limit + PAGE_SIZE) : undefined}
      onPick={(key) => onPick(JSON.parse(key) as Scalar)}
    />
  );
}
