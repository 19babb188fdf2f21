import { Button } from '@strapi/design-system';
import { useEffect } from 'react';
import { Store, useStore } from '../../base/Store';
import { useTranslation } from '../../lib/messages';
import { onDemand } from '../../ui/onDemand';
import type { ListPartProps } from '../Feature';

const LoadedBreakdown = onDemand(async () => (await import('./Breakdown')).Breakdown);

/**
 * The uid of the type whose breakdown is open. The button and the panel are in different places of
 * the bar.
 */
const openFor = new Store<string | undefined>(undefined);

export function BreakdownButton({ list: { model } }: ListPartProps) {
  const { t } = useTranslation();
  const open = useStore(openFor) === model.uid;
  // The breakdown closes when the editor leaves the list.
  useEffect(() => () => openFor.set(undefined), []);
  return (
    <Button
      variant={open ? 'secondary' : 'tertiary'}
      aria-expanded={open}
      onClick={() => openFor.set(open ? undefined : model.uid)}
    >
      {t('breakdown.title')}
    </Button>
  );
}

export function BreakdownPanel({ list }: ListPartProps) {
  return useStore(openFor) === list.model.uid ? <LoadedBreakdown list={list} /> : null;
}
