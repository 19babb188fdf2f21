import { useState } from 'react';
import type { Choice } from '../../inputs/Choice';
import { explainEmpty, type ParentName } from '../../inputs/explainEmpty';
import { findChoices } from '../../inputs/findChoices';
import { useOptions } from '../../inputs/useOptions';
import type { RequestBody } from '../../lib/api';
import { entryLabel } from '../../lib/entryLabel';
import { useListText } from '../../lib/messages/useListText';
import { CheckList, type ChoosingProps } from './CheckList';

const PAGE_SIZE = 50;

interface ServerProps extends ChoosingProps {
  uid: string;
  request: RequestBody<'options'>;
  /** The picker's parents, for saying which of them hides what the editor looks for. */
  parents: ParentName[];
}

/** Chooses among entries or stored values, which the server searches. */
export function ServerMenu({ uid, request, parents, ...choosing }: ServerProps) {
  const { t } = useListText();
  const [search, setSearch] = useState('');
  const text = search.trim();
  const { entries, empty, error, loading, loadMore } = useOptions(uid, {
    ...request,
    search: text,
    explain: true,
  });
  const options = entries.map((entry) => ({
    value: entry.ref,
    label: entryLabel(entry) + (entry.detail ? ` (${entry.detail})` : ''),
  }));
  const failure = error && t(error === 'other' ? 'picker.failed' : 'picker.timeLimit');
  const note = loading
    ? t('loading')
    : (failure ?? (empty && explainEmpty(t, empty, text, parents).text));
  return (
    <CheckList
      {...choosing}
      {...{ search, options, note }}
      loadMore={loadMore}
      onSearch={setSearch}
    />
  );
}

/** Chooses among listed values, which are in the browser already. */
export function ListedMenu({ choices, ...choosing }: ChoosingProps & { choices: Choice[] }) {
  const { t } = useListText();
  const [search, setSearch] = useState('');
  const [limit, setLimit] = useState(PAGE_SIZE);
  const text = search.trim();
  const { found } = findChoices(choices, text);
  return (
    <CheckList
      {...choosing}
      search={search}
      onSearch={setSearch}
      options={found.slice(0, limit).map(({ value, label }) => ({ value: String(value), label }))}
      note={found.length ? undefined : text ? t('values.none', { text }) : t('values.empty')}
      loadMore={found.length > limit ? () => setLimit(limit + PAGE_SIZE) : undefined}
    />
  );
}
