import { english, type MessageId } from './english';
import { french } from './french';
import { localize } from './localize';

export type { MessageId };

export const fillMessage = (message: string, values: Record<string, string | number> = {}) =>
  message.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));

/** A message for the server's answers, which has no react-intl. */
export const translate = (
  id: MessageId,
  language: string,
  values?: Record<string, string | number>,
) => fillMessage(localize({ en: english[id], fr: french[id] }, language), values);
