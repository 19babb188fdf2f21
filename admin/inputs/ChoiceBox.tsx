import { useState } from 'react';
import type { Scalar } from '../../core/model/conditions';
import { useTranslation } from '../lib/messages';
import type { Choice } from './Choice';
import { SearchBox, useSearch } from './SearchBox';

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

/** Removes accents and case, which a search ignores. */
const normalize = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Picks one value from a list that is already in the browser. */
export function ChoiceBox({ choices, other, onPick, ...box }: Props) {
  const { t } = useTranslation();
  const search = useSearch();
  const [limit, setLimit] = useState(PAGE_SIZE);
  const wanted = normalize(search.text);
  const found = search.open
    ? choices.filter(
        ({ label, value }) =>
          normalize(label).includes(wanted) || normalize(String(value)) === wanted,
      )
    : [];
  const typed =
    search.text && !found.some(({ label }) => normalize(label) === wanted)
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
