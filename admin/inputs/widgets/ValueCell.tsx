import { useId } from 'react';
import { isBlank } from '../../../core/model/fields';
import type { Field } from '../../../core/model/models';
import { useTranslation } from '../../lib/messages';
import { labelOf, rootModelOf, typeInfo } from '../../lib/typeInfo';
import { CellText } from '../../ui/listCells';
import { useChoices } from '../useChoices';
import { widgetFor } from './registry';

interface Props {
  uid: string;
  /** The column's name, which for a path is not the field's. */
  name: string;
  field: Field;
  value: unknown;
}

/** Draws a value in the list, with its field's widget or else in its format. */
export function ValueCell({ uid, name, field, value = null }: Props) {
  const { language } = useTranslation();
  const id = useId();
  const { listed, toText } = useChoices(uid, field);
  const widget = widgetFor(field, 'list');
  const info = typeInfo(uid);
  if (!widget || !info || isBlank(value)) return <CellText>{toText(value)}</CellText>;
  return (
    <widget.Component
      {...{ id, field, value, listed }}
      view="list"
      widget={widget.name}
      params={widget.params}
      name={name}
      label={labelOf(rootModelOf(info), name, language)}
      text={toText(value)}
      choices={listed}
      disabled
      invalid={false}
      required={false}
      onChange={() => undefined}
    />
  );
}
