import { AnnotatedList } from '../preloaded';
import { typeInfo } from '../lib/typeInfo';

export function ListExtras({ uid }: { uid: string }) {
  const info = typeInfo(uid);
  return info ? <AnnotatedList key={uid} info={info} /> : null;
}
