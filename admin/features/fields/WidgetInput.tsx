import { host } from '#host';
import { useId } from 'react';
import styled from 'styled-components';
import type { TypeInfo } from '../../../core/api';
import { holds } from '../../../core/conditions/evaluate';
import { isBlank } from '../../../core/model/fields';
import type { Field } from '../../../core/model/models';
import { dataAt, itemPathOf, isLocked } from '../../form/fieldState';
import { useSessionSelector } from '../../form/useSession';
import type { CellProps } from '../../host/Host';
import { hasStockInput } from '../layout/planEditLayout';
import { useTranslation } from '../../lib/messages';
import { color, radius } from '../../ui/theme';
import { widgetFor } from '../../inputs/widgets/registry';
import { formatOf, useChoices } from '../../inputs/useChoices';

const Value = styled.div`
  display: flex;
  align-items: center;
  min-height: 40px;
  padding: 4px 16px;
  border: 1px solid ${color('neutral200')};
  border-radius: ${radius};
  background: ${color('neutral100')};
  color: ${color('neutral700')};
  font-size: 14px;
`;

export function WidgetInput({
  info,
  field,
  name,
  label,
  hint,
  placeholder,
  labelAction,
  required,
  value = null,
  onChange,
  stock,
  ...props
}: CellProps & { info: TypeInfo; field: Field }) {
  const { t } = useTranslation();
  const id = useId();
  const { listed, pending, failed, toText } = useChoices(info.uid, field);
  const itemPath = itemPathOf(name, field.name);
  const { locked, creating, withheld } = useSessionSelector((session) => {
    const { formContext } = session;
    const items = field.values?.items ?? [];
    return {
      locked: isLocked(session, itemPath, field),
      creating: formContext?.form.view === 'create',
      withheld: items.flatMap(({ when }, index) =>
        when &&
        !(
          formContext && holds(when, dataAt(session, itemPath), formContext.viewContext.evalContext)
        )
          ? [index]
          : [],
      ),
    };
  });

  const disabled = props.disabled || locked;
  const editing = creating ? 'create' : 'edit';
  const shownAsText = disabled && (widgetFor(field, 'details') ?? field.values ?? formatOf(field));
  const view = shownAsText ? 'details' : editing;
  const widget = widgetFor(field, view);
  if (!widget && !shownAsText && hasStockInput(field)) return stock(disabled);

  const error = props.error ?? (failed ? t('values.failed') : undefined);
  const own = {
    view,
    value,
    name,
    label,
    placeholder,
    onChange,
    text: toText(value),
    params: widget?.params ?? {},
    invalid: Boolean(error),
    disabled: disabled || pending,
  } as const;
  const describedBy = error ? `${id}-error` : hint ? `${id}-hint` : undefined;
  const choices = listed.filter((_, index) => !withheld.includes(index));
  const control = widget && (
    <widget.Component
      {...own}
      {...{ id, describedBy, field, choices, listed, required }}
      widget={widget.name}
    />
  );
  return (
    <host.Field {...{ id, name, label, labelAction, hint, error, required }}>
      {view === 'details' ? (
        <Value id={id} role="group" aria-label={label}>
          {control && !isBlank(value) ? control : own.text}
        </Value>
      ) : (
        control
      )}
    </host.Field>
  );
}
