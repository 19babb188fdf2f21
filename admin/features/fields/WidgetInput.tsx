import { host } from '#host';
import { useId } from 'react';
import { holds } from '../../../core/conditions/evaluate';
import { isBlank } from '../../../core/model/fields';
import { formatOf } from '../../../core/text/formatOf';
import { dataAt, isLocked } from '../../form/fieldState';
import { itemPathOf } from '../../form/paths';
import { unreadText } from '../../form/unreadText';
import { useSessionSelector } from '../../form/useSession';
import type { FieldCellProps } from '../../host/Extensions';
import { useChoices } from '../../inputs/useChoices';
import { hasStockInput } from '../../inputs/widgets/inputKind';
import { widgetFor } from '../../inputs/widgets/registry';
import { useTranslation } from '../../lib/messages';
import { ReadOnlyValue } from '../../ui/elements';

/**
 * Draws a field with its widget. It uses Strapi's own input if the field has none, and plain text
 * if it is locked.
 */
export function WidgetInput({
  info,
  field,
  name,
  label,
  hint,
  placeholder,
  labelAction,
  required,
  onChange,
  stock,
  ...props
}: FieldCellProps) {
  const { t } = useTranslation();
  const id = useId();
  const { listed, pending, failed, toText } = useChoices(info.uid, field);
  const itemPath = itemPathOf(name, field.name);
  const { locked, creating, unavailable, message, result } = useSessionSelector((session) => {
    const { formContext } = session;
    const items = field.values?.items ?? [];
    return {
      locked: isLocked(session, itemPath, field),
      creating: formContext?.form.view === 'create',
      result: field.formula && dataAt(session, itemPath)[field.name],
      message: session.errors.messages[name],
      // These are the positions of the listed values whose `when` does not hold.
      unavailable: items.flatMap(({ when }, index) =>
        when &&
        !(
          formContext && holds(when, dataAt(session, itemPath), formContext.viewContext.evalContext)
        )
          ? [index]
          : [],
      ),
    };
  });

  const value = (field.formula ? result : props.value) ?? null;
  const disabled = props.disabled || locked;
  const editing = creating ? 'create' : 'edit';
  const shownAsText =
    disabled && (widgetFor(field, 'details') ?? field.values ?? field.formula ?? formatOf(field));
  const view = shownAsText ? 'details' : editing;
  const widget = widgetFor(field, view);
  if (!widget && !shownAsText && hasStockInput(field)) return stock(disabled);

  // Strapi's own words for a value that is no number are those of its validation library.
  const saveError = props.error && (message ?? (unreadText(value) ? undefined : props.error));
  const error = saveError ?? (failed ? t('values.failed') : undefined);
  const widgetProps = {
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
  const choices = listed.filter((_, index) => !unavailable.includes(index));
  const control = widget && (
    <widget.Component
      {...widgetProps}
      {...{ id, describedBy, field, choices, listed, required }}
      widget={widget.name}
    />
  );
  return (
    <host.FormField
      {...{ id, name, label, labelAction, hint, error }}
      required={required && !field.formula}
    >
      {view === 'details' ? (
        <ReadOnlyValue id={id} role="group" aria-label={label}>
          {control && !isBlank(value) ? control : widgetProps.text}
        </ReadOnlyValue>
      ) : (
        control
      )}
    </host.FormField>
  );
}
