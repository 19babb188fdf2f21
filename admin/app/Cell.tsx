import { host } from '#host';
import { useId } from 'react';
import type { CellProps } from '../host/Host';
import { hasStockInput } from '../features/layout/planEditLayout';
import { Layout } from '../features/layout/Layout';
import { useTranslation } from '../lib/messages';
import { PickerInput } from '../preloaded';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { WidgetInput } from '../features/fields/WidgetInput';

/** Everything that the plugin draws inside Strapi's form comes through here. */
export function Cell(props: CellProps) {
  const { cellContent, name, label, stock, disabled } = props;
  const { t } = useTranslation();
  const id = useId();
  if (cellContent.kind === 'blank') return null;
  if (cellContent.kind === 'anchor') {
    return (
      <ErrorBoundary what="The form's layout">
        <Layout plan={cellContent.plan} name={name} />
      </ErrorBoundary>
    );
  }
  const fallback = () =>
    hasStockInput(cellContent.field) ? (
      stock(disabled)
    ) : (
      <host.Field id={id} label={label} error={t('broken')}>
        {null}
      </host.Field>
    );
  return (
    <ErrorBoundary what={`The input of "${cellContent.field.name}"`} fallback={fallback}>
      {cellContent.field.type === 'relation' ? (
        <PickerInput {...props} {...cellContent} />
      ) : (
        <WidgetInput {...props} {...cellContent} />
      )}
    </ErrorBoundary>
  );
}
