import { host } from '#host';
import { Flex, Typography } from '@strapi/design-system';
import type { Entry } from '../../core/api';
import type { RequestBody } from '../lib/api';
import { useTranslation } from '../lib/messages';
import { type Option, SearchBox, useSearch } from './SearchBox';
import { useOptions } from './useOptions';

const VARIANTS = { draft: 'secondary', published: 'success', modified: 'alternative' } as const;
const CREATE = '+';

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

interface Props {
  id: string;
  uid: string;
  request: RequestBody<'options'>;
  /** Entries that are not offered, because they are linked already. */
  except?: Entry[];
  chosen?: string;
  placeholder: string;
  disabled?: boolean;
  invalid?: boolean;
  create?: { label: string; run(): void };
  onPick(entry: Entry): void;
  onClear?(): void;
}

/** Searches and pages through a picker's options on the server. */
export function EntryBox({ uid, request, except = [], create, onPick, ...box }: Props) {
  const { t } = useTranslation();
  const search = useSearch();
  const { entries, failed, loading, loadMore } = useOptions(
    uid,
    search.open && !box.disabled ? { ...request, search: search.text } : undefined,
  );
  const offered = entries.filter(({ ref }) => !except.some((linked) => linked.ref === ref));
  const mixesLocales = new Set(offered.map(({ locale }) => locale)).size > 1;
  const options = offered.map((entry): Option => ({
    value: entry.ref,
    label: entry.label,
    content: (
      <Flex gap={2} justifyContent="space-between">
        <Typography ellipsis>
          {mixesLocales ? `${entry.label} (${entry.locale})` : entry.label}
        </Typography>
        <EntryStatus entry={entry} />
      </Flex>
    ),
  }));
  if (create && !loading && !loadMore && !failed) {
    options.push({
      value: CREATE,
      label: create.label,
      content: <Typography textColor="primary600">+ {create.label}</Typography>,
    });
  }
  const pick = (value: string) => {
    const entry = offered.find(({ ref }) => ref === value);
    if (entry) onPick(entry);
    else create?.run();
  };
  return (
    <SearchBox
      {...box}
      {...{ search, options, loading, loadMore }}
      errorText={failed ? t('picker.failed') : undefined}
      onPick={pick}
    />
  );
}
