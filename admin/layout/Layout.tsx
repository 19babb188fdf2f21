import { memo, useCallback } from 'react';
import { inputId } from '../cascade/pickers';
import { holderPath } from '../form/fieldState';
import type { FormSession } from '../form/FormSession';
import { useSelected, useSession } from '../form/session';
import type { Arrangement } from '../host/Host';
import { Anchor } from './Anchor';
import { layoutState, setOpen } from './layoutState';
import type { RowProps } from './RowProps';

const StillAnchor = memo(Anchor);

/** The layout of the entry, or of one component item. This follows the form, so that the rest is drawn only when its state changes. */
export function Layout({ arrangement, name }: { arrangement: Arrangement; name: string }) {
  const session = useSession();
  const holder = holderPath(name, arrangement.anchorField ?? '');
  const state = useSelected(
    useCallback((now: FormSession) => layoutState(now, arrangement, holder), [arrangement, holder]),
  );
  const open = useCallback<RowProps['open']>(
    (group, isOpen) => setOpen(session, arrangement, holder, group, isOpen),
    [session, arrangement, holder],
  );
  return (
    <StillAnchor
      {...{ session, arrangement, holder, state, open }}
      id={inputId(session, `${holder}-layout`)}
    />
  );
}
