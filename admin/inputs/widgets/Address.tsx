import { host } from '#host';
import { Typography } from '@strapi/design-system';
import type { Text } from '../../../core/schema/basics';
import { localize } from '../../../core/text/localize';
import { safeHref } from '../../../core/validation/safeHref';
import { useTranslation } from '../../lib/messages';
import { LinkBox, stopRowClick } from '../links';
import { type BuiltInProps, isInput } from './BuiltInProps';

const INPUT_MODES = { link: 'url', email: 'email', phone: 'tel' } as const;

/** Draws a web address, an email address or a phone number. */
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
    <LinkBox>
      <a
        href={href}
        target={widget === 'link' ? '_blank' : undefined}
        rel="noopener noreferrer"
        onClick={stopRowClick}
      >
        {localize(params.label as Text | undefined, language) ?? text}
      </a>
    </LinkBox>
  );
}
