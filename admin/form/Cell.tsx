import { host } from '#host';
import { useId } from 'react';
import type { CellProps } from '../host/Host';
import { hasStockInput } from '../layout/arrange';
import { Layout } from '../layout/Layout';
import { useText } from '../messages';
import { PickerInput } from '../preloaded';
import { Boundary } from '../ui/Boundary';
import { WidgetInput } from '../widgets/WidgetInput';

/** Everything that the plugin draws inside Strapi's form comes through here. */
export function Cell(props: CellProps) {
  const { marker, name, label, stock, disabled } = props;
  const { t } = useText();
  const id = useId();
  if (marker.kind === 'blank') return null;
  if (marker.kind === 'anchor') {
    return (
      <Boundary what="The form's layout">
        <Layout arrangement={marker.arrangement} name={name} />
      </Boundary>
    );
  }
  const fallback = () =>
    hasStockInput(marker.field) ? (
      stock(disabled)
    ) : (
      <host.Shell id={id} label={label} error={t('broken')}>
        {null}
      </host.Shell>
    );
  return (
    <Boundary what={`The input of "${marker.field.name}"`} fallback={fallback}>
      {marker.field.type === 'relation' ? (
        <PickerInput {...props} {...marker} />
      ) : (
        <WidgetInput {...props} {...marker} />
      )}
    </Boundary>
  );
}
