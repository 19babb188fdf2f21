import { memo, useCallback } from 'react';
import { elementId } from '../cascade/pickerLabels';
import { itemPathOf } from '../../form/fieldState';
import type { FormSession } from '../../form/FormSession';
import { useSessionSelector, useSession } from '../../form/useSession';
import type { EditLayoutPlan } from '../../host/Host';
import { Anchor } from './Anchor';
import { layoutState, setOpen } from './layoutState';
import type { LayoutProps } from './LayoutProps';

const MemoizedAnchor = memo(Anchor);

/** The layout of the entry, or of one component item. This follows the form, so that the rest is drawn only when its state changes. */
export function Layout({ plan, name }: { plan: EditLayoutPlan; name: string }) {
  const session = useSession();
  const itemPath = itemPathOf(name, plan.anchorField ?? '');
  const state = useSessionSelector(
    useCallback((now: FormSession) => layoutState(now, plan, itemPath), [plan, itemPath]),
  );
  const open = useCallback<LayoutProps['open']>(
    (group, isOpen) => setOpen(session, plan, itemPath, group, isOpen),
    [session, plan, itemPath],
  );
  return (
    <MemoizedAnchor
      {...{ session, plan, itemPath, state, open }}
      id={elementId(session, `${itemPath}-layout`)}
    />
  );
}
