import { host } from '#host';
import styled from 'styled-components';
import type { Entry } from '../../core/api';
import type { Field } from '../../core/model/models';
import type { Text } from '../../core/schema/basics';
import { localize } from '../../core/text/localize';
import { entryPath, filteredListPath } from '../host/urls';
import { entryLabel } from '../lib/entryLabel';
import { useTranslation } from '../lib/messages';
import { linkStyles } from '../ui/elements';

export const LinkBox = styled.span`
  display: inline-flex;
  max-width: 300px;

  a {
    ${linkStyles}
  }
`;

/** A click on a link must not reach the row, which would open its own entry. */
export const stopRowClick = (event: { stopPropagation(): void }) => event.stopPropagation();

export const EntryLink = ({ field, entry }: { field: Field; entry: Entry }) => (
  <LinkBox>
    <host.Link to={entryPath(field.target ?? '', entry.ref, entry.locale)} onClick={stopRowClick}>
      {entryLabel(entry)}
    </host.Link>
  </LinkBox>
);

/** Opens the target's list, filtered to what one entry links to. */
export function ChildrenLink({
  field,
  entryRef,
  count,
  locale,
}: {
  field: Field;
  entryRef: string;
  count: number;
  locale?: string;
}) {
  const { t, language } = useTranslation();
  const to = filteredListPath(
    field.target ?? '',
    [field.inverse ?? '', host.refField],
    entryRef,
    locale,
  );
  const label = localize(field.widgets?.list?.params.label as Text | undefined, language);
  return (
    <LinkBox>
      <host.Link to={to} onClick={stopRowClick}>
        {label ? `${label} (${count})` : t('widget.items', { count })}
      </host.Link>
    </LinkBox>
  );
}
