import { host } from '#host';
import { Typography } from '@strapi/design-system';
import { useState } from 'react';
import { numberText, readTyped, unitOf } from '../../../core/validation/typedNumber';
import { asUnread, unreadText } from '../../form/unreadText';
import { useTranslation } from '../../lib/messages';
import { type BuiltInProps, isInput } from './BuiltInProps';

/**
 * Draws an amount or a percentage. It is a text box, because a browser's number box follows the
 * browser's language, drops what it cannot read, and changes under the mouse wheel.
 */
export function NumberBox(props: BuiltInProps) {
  const { id, name, field, params, value, text, placeholder, disabled, describedBy, onChange } =
    props;
  const { language } = useTranslation();
  // What is typed is kept while the editor is in the field, or "1.0" would turn into "1".
  const [typed, setTyped] = useState<string>();
  if (!isInput(props)) return <Typography textColor="neutral800">{text}</Typography>;

  const input = { field, widget: { name: props.widget, params }, language };
  const type = (next: string) => {
    const read = readTyped(next, input);
    setTyped(next);
    onChange(read.problem ? asUnread(next) : read.value);
  };
  const { sign, after } = unitOf(input);
  const mark = <Typography textColor="neutral600">{sign}</Typography>;
  return (
    <host.Input
      {...{ id, name, placeholder, disabled }}
      {...(after ? { endAction: mark } : { startAction: mark })}
      type="text"
      autoComplete="off"
      aria-describedby={describedBy}
      // It has no group separators, because one more digit would misplace them.
      value={typed ?? unreadText(value) ?? numberText(value, input, false)}
      onBlur={() => setTyped(undefined)}
      onChange={({ target }) => type(target.value)}
    />
  );
}
