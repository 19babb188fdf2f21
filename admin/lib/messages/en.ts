import { english } from '../../../core/text/english';
import { pickers } from './pickers.en';

export const en = {
  ...english,
  text: '{text}',
  retry: 'Try again',
  loading: 'Loading…',
  clear: 'Clear',
  broken: 'This field could not be shown. Its value is kept; the browser console has the cause.',
  ...pickers,
  'fill.failed': 'The values of the picked entry could not be loaded. Trying again…',
  'values.stale': '{value} (no longer listed)',
  'values.other': 'Use “{value}”',
  'values.failed': 'The list could not be loaded.',
  'values.none': 'Nothing matches “{text}”',
  'values.empty': 'There is nothing to choose',
  'number.unreadable': 'Enter a number, such as {example}.',
  'number.whole': 'Enter {step, plural, =1 {a whole number} other {a multiple of #}}.',
  'number.places': 'Enter no more than {places, plural, one {# decimal} other {# decimals}}.',
  'number.range': 'Enter a number from {min} to {max}.',
  'number.digits': 'This number has more digits than can be stored.',
  'widget.rating': '{value} of {max}',
  'widget.pickColor': 'Pick a colour for {label}',
  'widget.items': '{count, plural, one {# item} other {# items}}',
  'layout.tabs': 'Groups of fields',
  'layout.errors': '{count, plural, one {# error} other {# errors}}',
  'settings.title': 'Annotations',
  'settings.subtitle': 'What the plugin made of the annotations in your schemas.',
  'settings.problems': '{count, plural, =0 {No problems} one {# problem} other {# problems}}',
  'settings.nearest': 'Did you mean “{name}”?',
  'settings.guard': 'Stops production',
  'settings.error': 'Skipped',
  'settings.warning': 'Warning',
  'settings.types':
    '{count, plural, =0 {No annotated types} one {# annotated type} other {# annotated types}}',
  'settings.failed':
    'The annotations could not be loaded. You may lack the permission to see them.',
};

export type MessageId = keyof typeof en;
