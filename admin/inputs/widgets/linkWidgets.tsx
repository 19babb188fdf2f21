import { host } from '#host';
import { Typography } from '@strapi/design-system';
import styled from 'styled-components';
import type { Entry } from '../../../core/api';
import type { Field } from '../../../core/model/models';
import type { Text } from '../../../core/schema/basics';
import { localize } from '../../../core/text/localize';
import { safeHref } from '../../../core/validation/safeHref';
import { entryPath, filteredListPath } from '../../host/urls';
import { useTranslation } from '../../lib/messages';
import { linkStyles } from '../../ui/elements';
import { type BuiltInProps, isInput } from './BuiltInProps';

const Linked = styled.span`
  display: inline-flex;
  max-width: 300px;

  a {
    ${linkStyles}
  }
`;

/** A click on a link must not reach the row, which would open its own entry. */
const stopRowClick = (event: { stopPropagation(): void }) => event.stopPropagation();

const INPUT_MODES = { link: 'url', email: 'email', phone: 'tel' } as const;

export function Address(props: BuiltInProps) {
  const { id, name, widget, value, text, params, placeholder, disabled, describedBy, onChange } =
    props;
  const { language } = useTranslation();
  if (isInput(props)) {
    const inputMode = INPUT_MODES[widget as keyof typeof INPUT_MODES];
    return (
      <host.Input
        {...{ id, name, placeholder, disabled, inputMode }}
        aria-describedby={describedBy}
        value={String(value ?? '')}
        onChange={({ target }) => onChange(target.value || null)}
      />
    );
  }
  const href = safeHref(widget, String(value));
  if (!href) return <Typography textColor="neutral800">{text}</Typography>;
  return (
    <Linked>
      <a
        href={href}
        target={widget === 'link' ? '_blank' : undefined}
        rel="noopener noreferrer"
        onClick={stopRowClick}
      >
        {localize(params.label as Text | undefined, language) ?? text}
      </a>
    </Linked>
  );
}

export const EntryLink = ({ field, entry }: { field: Field; entry: Entry }) => (
  <Linked>
    <host.Link to={entryPath(field.target ?? '', entry.ref, entry.locale)} onClick={stopRowClick}>
      {entry.label}
    </host.Link>
  </Linked>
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
    <Linked>
      <host.Link to={to} onClick={stopRowClick}>
        {label ? `${label} (${count})` : t('widget.items', { count })}
      </host.Link>
    </Linked>
  );
}
