import { host } from '#host';
import { useId } from 'react';
import type { CellProps } from '../host/Extensions';
import { hasStockInput } from '../inputs/widgets/inputKind';
import { useTranslation } from '../lib/messages';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { features } from './features';

/** Everything that the plugin draws inside Strapi's form comes through here. */
export function Cell(props: CellProps) {
  const { cellContent, name, label, stock, disabled } = props;
  const { t } = useTranslation();
  const id = useId();
  if (cellContent.kind === 'blank') return null;
  if (cellContent.kind === 'anchor') {
    return (
      <ErrorBoundary what="The form's layout">
        {features.map(
          ({ FormAnchor }, index) =>
            FormAnchor && <FormAnchor key={index} plan={cellContent.plan} name={name} />,
        )}
      </ErrorBoundary>
    );
  }
  const { info, field } = cellContent;
  const Input = features.map(({ inputFor }) => inputFor?.(field)).find(Boolean);
  const fallback = () =>
    hasStockInput(field) ? (
      stock(disabled)
    ) : (
      <host.FormField id={id} label={label} error={t('broken')}>
        {null}
      </host.FormField>
    );
  return (
    <ErrorBoundary what={`The input of "${field.name}"`} fallback={fallback}>
      {Input ? <Input {...props} info={info} field={field} /> : fallback()}
    </ErrorBoundary>
  );
}
