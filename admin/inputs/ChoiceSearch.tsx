import { useState } from 'react';
import type { Scalar } from '../../core/model/conditions';
import { useTranslation } from '../lib/messages';
import type { Choice } from './Choice';
import { findChoices } from './findChoices';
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
  /** Says why `other` made no value of the text. */
  whyNot?(text: string): string | undefined;
  onPick(value: Scalar): void;
  onClear?(): void;
}

/** Picks one value from a list that is already in the browser. */
export function ChoiceSearch({ choices, other, whyNot, onPick, ...box }: Props) {
  const { t } = useTranslation();
  const search = useSearch();
  const [limit, setLimit] = useState(PAGE_SIZE);
  const { found, exact } = findChoices(search.open ? choices : [], search.text);
  const { text } = search;
  const value = text && !exact ? other?.(text) : undefined;
  const typed =
    value === undefined || found.some((choice) => choice.value === value)
      ? []
      : [{ value, label: t('values.other', { value: text }) }];
  const shown = [...found.slice(0, limit), ...typed];
  const nothing = text ? (whyNot?.(text) ?? t('values.none', { text })) : t('values.empty');
  const keyOf = ({ value }: Choice) => JSON.stringify(value);
  return (
    <SearchBox
      {...box}
      search={search}
      errorText={nothing}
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
