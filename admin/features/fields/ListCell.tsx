import { host } from '#host';
import { useId } from 'react';
import type { Data } from '../../../core/model/conditions';
import { isBlank, valueAt } from '../../../core/model/fields';
import type { Field } from '../../../core/model/models';
import { DASH } from '../../../core/text/formatValue';
import { ChildrenLink, EntryLink } from '../../inputs/links';
import { useChoices } from '../../inputs/useChoices';
import { widgetFor } from '../../inputs/widgets/registry';
import { useTranslation } from '../../lib/messages';
import { labelOf, rootModelOf, typeInfo } from '../../lib/typeInfo';
import { useRowDetails } from '../../list/rowDetails';
import { CellText } from '../../ui/listCells';

interface Props {
  uid: string;
  field: Field;
  row: Data;
}

function RelationCell({ field, row }: Props) {
  const entry = useRowDetails(row)?.links[field.name];
  if (!field.many)
    return entry ? (
      <EntryLink field={field} entry={entry} />
    ) : (
      <CellText>{row[field.name] ? '' : DASH}</CellText>
    );
  const count = Number(valueAt(row, [field.name, 'count']) ?? 0);
  return count ? (
    <ChildrenLink
      {...{ field, count }}
      entryRef={String(row[host.refField])}
      locale={row.locale as string | undefined}
    />
  ) : (
    <CellText>{DASH}</CellText>
  );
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
