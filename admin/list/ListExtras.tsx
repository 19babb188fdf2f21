import { lazy, Suspense } from 'react';
import { typeInfo } from '../types';

const load = () => import('./AnnotatedList');
const AnnotatedList = lazy(async () => ({ default: (await load()).AnnotatedList }));

/** Fetches the list's code ahead of the first list. A failure shows when that list opens. */
export const preloadList = () => void load().catch(() => undefined);

export function ListExtras({ uid }: { uid: string }) {
  const info = typeInfo(uid);
  return <Suspense>{info && <AnnotatedList key={uid} info={info} />}</Suspense>;
}
