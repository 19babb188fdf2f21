import { memo, useCallback } from 'react';
import type { FormSession } from '../../form/FormSession';
import { itemPathOf } from '../../form/paths';
import { useSession, useSessionSelector } from '../../form/useSession';
import type { EditLayoutPlan } from '../../host/Extensions';
import { Anchor } from './Anchor';
import type { LayoutProps } from './LayoutProps';
import { layoutState } from './layoutState';
import { setOpen } from './openGroups';

const MemoizedAnchor = memo(Anchor);

/**
 * Draws the layout of the entry or of one component item. Only this runs on each keystroke;
 * `Anchor` runs when the state changes.
 */
export function Layout({ plan, name }: { plan: EditLayoutPlan; name: string }) {
  const session = useSession();
  const itemPath = itemPathOf(name, plan.anchorField ?? '');
  const state = useSessionSelector(
    useCallback((current: FormSession) => layoutState(current, plan, itemPath), [plan, itemPath]),
  );
  const open = useCallback<LayoutProps['open']>(
    (group, isOpen) => setOpen(session, plan, itemPath, group, isOpen),
    [session, plan, itemPath],
  );
  return (
    <MemoizedAnchor
      {...{ session, plan, itemPath, state, open }}
      id={session.elementId(`${itemPath}-layout`)}
    />
  );
}
