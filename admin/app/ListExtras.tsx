import type { TypeInfo } from '../../core/api';
import { typeInfo } from '../lib/typeInfo';
import { onDemand } from '../ui/onDemand';
import { features } from './features';

const LoadedList = onDemand(async () => {
  const [{ AnnotatedList }, partsByFeature] = await Promise.all([
    import('./AnnotatedList'),
    Promise.all(features.map((feature) => feature.loadListParts?.() ?? [])),
  ]);
  const parts = partsByFeature.flat();
  return function ListWithParts({ info }: { info: TypeInfo }) {
    return <AnnotatedList info={info} parts={parts} />;
  };
});

export const preloadList = LoadedList.preload;

/**
 * Draws the features' parts around the list of an annotated type. Any other list gets at most a chip for a drill-down.
 */
export function ListExtras({ uid }: { uid: string }) {
  const info = typeInfo(uid);
  if (info) return <LoadedList key={uid} info={info} />;
  return features.map(
    ({ PlainListExtras }, index) => PlainListExtras && <PlainListExtras key={index} uid={uid} />,
  );
}
