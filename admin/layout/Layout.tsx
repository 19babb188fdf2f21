import { memo } from 'react';
import { inputId } from '../cascade/pickers';
import { holderPath } from '../form/fieldState';
import { useSelected, useSession } from '../form/session';
import type { Arrangement } from '../host/Host';
import { Anchor } from './Anchor';
import { layoutState, setOpen } from './layoutState';

/** The layout of the entry, or of one component item. It draws again only when what it shows changes. */
export const Layout = memo(function Layout({
  arrangement,
  name,
}: {
  arrangement: Arrangement;
  name: string;
}) {
  const session = useSession();
  const holder = holderPath(name, arrangement.borrowed ?? '');
  const state = useSelected((now) => layoutState(now, arrangement, holder));
  return (
    <Anchor
      {...{ arrangement, holder, state }}
      id={inputId(session, `${holder}-layout`)}
      open={(group, open) => setOpen(session, arrangement, holder, group, open)}
    />
  );
});
