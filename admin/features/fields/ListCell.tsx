import { useId } from 'react';
import type { Data } from '../../../core/model/conditions';
import { isBlank } from '../../../core/model/fields';
import type { Field } from '../../../core/model/models';
import { useChoices } from '../../inputs/useChoices';
import { widgetFor } from '../../inputs/widgets/registry';
import { useTranslation } from '../../lib/messages';
import { labelOf, rootModelOf, typeInfo } from '../../lib/typeInfo';
import { CellText } from '../../ui/listCells';
import { RelationCell } from './RelationCell';

interface Props {
  uid: string;
  field: Field;
  row: Data;
}

function ValueCell({ uid, field, row }: Props) {
  const { language } = useTranslation();
  const id = useId();
  const { listed, toText } = useChoices(uid, field);
  const value = row[field.name] ?? null;
  const widget = widgetFor(field, 'list');
  const info = typeInfo(uid);
  if (!widget || !info || isBlank(value)) return <CellText>{toText(value)}</CellText>;
  return (
    <widget.Component
      {...{ id, field, value, listed }}
      view="list"
      widget={widget.name}
      params={widget.params}
      name={field.name}
      label={labelOf(rootModelOf(info), field.name, language)}
      text={toText(value)}
      choices={listed}
      disabled
      invalid={false}
      required={false}
      onChange={() => undefined}
    />
  );
}

export const ListCell = (props: Props) =>
  props.field.type === 'relation' ? <RelationCell {...props} /> : <ValueCell {...props} />;
