import { Button } from '@strapi/design-system';
import { useState } from 'react';
import { useListText } from '../../lib/messages/useListText';
import { onDemand } from '../../ui/onDemand';
import type { ListPart, ListPartProps } from '../Feature';

const ExportDialog = onDemand(async () => (await import('./ExportDialog')).ExportDialog);

function ExportButton({ list }: ListPartProps) {
  const { t } = useListText();
  const [opener, setOpener] = useState<HTMLElement>();
  const close = () => {
    setOpener(undefined);
    requestAnimationFrame(() => opener?.focus());
  };
  return (
    <>
      <Button
        variant="tertiary"
        aria-haspopup="dialog"
        onClick={(event: { currentTarget: HTMLElement }) => setOpener(event.currentTarget)}
      >
        {t('export.title')}
      </Button>
      {opener && <ExportDialog list={list} onClose={close} />}
    </>
  );
}

export const listParts: ListPart[] = [
  { place: 'action', appliesTo: ({ model }) => Boolean(model.export), Component: ExportButton },
];
