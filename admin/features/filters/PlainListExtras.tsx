import { annotatedTypes, rootModelOf } from '../../lib/typeInfo';
import { onDemand } from '../../ui/onDemand';

const DrillDownChips = onDemand(async () => (await import('./DrillDownChips')).DrillDownChips);

/** Leaves a list without annotations alone, unless an annotated list has a drill-down to it. */
export function PlainListExtras({ uid }: { uid: string }) {
  const drillDowns = annotatedTypes().flatMap((info) =>
    Object.values(rootModelOf(info).fields).flatMap(({ target, many, inverse, widgets }) =>
      target === uid && many && inverse && widgets?.list?.name === 'link'
        ? { source: info.uid, inverse }
        : [],
    ),
  );
  return drillDowns.length ? <DrillDownChips {...{ uid, drillDowns }} /> : null;
}
