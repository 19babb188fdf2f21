import { host } from '#host';
import { Flex, Typography } from '@strapi/design-system';
import type { Entry } from '../../core/api';
import type { RequestBody } from '../lib/api';
import { entryLabel } from '../lib/entryLabel';
import { useTranslation } from '../lib/messages';
import { explainEmpty, type ParentName } from './explainEmpty';
import { type Option, type Options, SearchBox, useSearch } from './SearchBox';
import { useOptions } from './useOptions';

const VARIANTS = { draft: 'secondary', published: 'success', modified: 'alternative' } as const;

export function EntryStatus({ entry: { status } }: { entry: Entry }) {
  const { t } = useTranslation();
  if (!status) return null;
  return (
    <host.Status variant={VARIANTS[status]}>
      <Typography variant="pi" fontWeight="bold">
        {t(`status.${status}`)}
      </Typography>
    </host.Status>
  );
}

const asOption = (entry: Entry, ...details: (string | undefined)[]): Option => ({
  value: entry.ref,
  label: entryLabel(entry),
  content: (
    <Flex gap={2} justifyContent="space-between">
      <Typography ellipsis>
        <span>{entryLabel(entry)}</span>
        {details.some(Boolean) && (
          <Typography textColor="neutral600">{` (${details.filter(Boolean).join(', ')})`}</Typography>
        )}
      </Typography>
      <EntryStatus entry={entry} />
    </Flex>
  ),
});

interface Props {
  id: string;
  uid: string;
  request: RequestBody<'options'>;
  /** The picker's parents, for saying which of them hides what the editor looks for. */
  parents: ParentName[];
  chosen?: string;
  placeholder: string;
  disabled?: boolean;
  invalid?: boolean;
  create?: Options['pinned'];
  /** `despite` has the indexes of the helpers that hid the entry, and that must be cleared. */
  onPick(entry: Entry, despite: number[]): void;
  onClear?(): void;
}

/** Searches and pages through a picker's options on the server. */
export function EntryBox({ uid, request, parents, create, onPick, ...box }: Props) {
  const { t } = useTranslation();
  const search = useSearch();
  const { entries, empty, error, loading, loadMore } = useOptions(
    uid,
    search.open && !box.disabled ? { ...request, search: search.text, explain: true } : undefined,
  );
  const explanation = empty && explainEmpty(t, empty, search.text, parents);
  const hidden = explanation?.offered;
  const mixesLocales = new Set(entries.map(({ locale }) => locale)).size > 1;
  const options = hidden
    ? [asOption(hidden.entry, hidden.detail)]
    : entries.map((entry) =>
        asOption(entry, entry.detail, mixesLocales ? entry.locale : undefined),
      );
  const pick = (value: string) => {
    const entry = hidden?.entry ?? entries.find(({ ref }) => ref === value);
    if (entry) onPick(entry, hidden?.despite ?? []);
  };
  return (
    <SearchBox
      {...box}
      {...{ search, options, loading, loadMore }}
      note={error ? t(error === 'other' ? 'picker.failed' : 'picker.timeLimit') : explanation?.text}
      pinned={create}
      onPick={pick}
    />
  );
}
