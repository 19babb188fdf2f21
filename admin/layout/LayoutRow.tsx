import { memo } from 'react';
import type { Row } from '../../core/layout/planLayout';
import { inputId } from '../cascade/pickers';
import { holderPath } from '../form/fieldState';
import { useSelected, useSession } from '../form/session';
import type { Arrangement } from '../host/Host';
import { Anchor } from './Anchor';
import { Heading } from './Heading';
import { layoutState, setOpen } from './layoutState';
import type { RowProps } from './RowProps';
import { Tabs } from './Tabs';

export const LayoutRow = memo(function LayoutRow({
  arrangement,
  row,
  name,
}: {
  arrangement: Arrangement;
  row: Row;
  name: string;
}) {
  const session = useSession();
  const holder = holderPath(name, arrangement.borrowed ?? '');
  const state = useSelected((now) => layoutState(now, arrangement, holder));
  const props: RowProps = {
    arrangement,
    holder,
    state,
    id: inputId(session, `${holder}-layout`),
    open: (group, open) => setOpen(session, arrangement, holder, group, open),
  };
  if (row.kind === 'anchor') return <Anchor {...props} />;
  return row.kind === 'heading' ? (
    <Heading {...props} group={row.group} inner={row.within.length > 0} />
  ) : (
    <Tabs {...props} />
  );
});
