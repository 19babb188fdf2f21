import { Button } from '@strapi/design-system';
import { BREAKDOWN_PARAM, FIGURE_PARAM } from '../../../core/api/listUrl';
import { useListText } from '../../lib/messages/useListText';
import { openSubtotal } from '../../list/List';
import { onDemand } from '../../ui/onDemand';
import type { ListPartProps } from '../Feature';

const LoadedBreakdown = onDemand(async () => (await import('./Breakdown')).Breakdown);

export function BreakdownButton({ list }: ListPartProps) {
  const { t } = useListText();
  const open = Boolean(openSubtotal(list));
  const first = open ? undefined : list.model.subtotals[0]?.key;
  return (
    <Button
      variant={open ? 'secondary' : 'tertiary'}
      aria-expanded={open}
      onClick={() => list.replaceQuery({ [BREAKDOWN_PARAM]: first, [FIGURE_PARAM]: undefined })}
    >
      {t('breakdown.title')}
    </Button>
  );
}

export function BreakdownPanel({ list }: ListPartProps) {
  const subtotal = openSubtotal(list);
  return subtotal ? <LoadedBreakdown list={list} subtotal={subtotal} /> : null;
}
