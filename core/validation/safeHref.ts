import { FORMATS } from './checks';

/** Where stored text may link to. Anything else, a script URL above all, stays plain text. */
export function safeHref(kind: string, text: string): string | undefined {
  const value = text.trim();
  if (kind === 'email')
    return FORMATS.email(value)
      ? `mailto:${value.split('@').map(encodeURIComponent).join('@')}`
      : undefined;
  if (kind === 'phone')
    return FORMATS.phone(value) ? `tel:${value.replace(/[^\d+]/g, '')}` : undefined;
  const url = /^www\./i.test(value) ? `https://${value}` : value;
  return FORMATS.url(url) ? url : undefined;
}
