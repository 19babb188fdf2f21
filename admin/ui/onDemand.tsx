import { type ComponentType, lazy, Suspense, useState } from 'react';

/** A component whose code is no part of the admin's first load. Once `preload` is done, it is drawn without a wait. */
export function onDemand<Props extends object>(load: () => Promise<ComponentType<Props>>) {
  let loaded: ComponentType<Props> | undefined;
  const fetchCode = async () => ({ default: (loaded = await load()) });
  const Lazy = lazy(fetchCode) as unknown as ComponentType<Props>;
  function OnDemand(props: Props) {
    // Chosen once, because another component in its place would lose the state.
    const [Shown] = useState(() => loaded ?? Lazy);
    return (
      <Suspense>
        <Shown {...props} />
      </Suspense>
    );
  }
  // A failure is reported when the component is needed.
  return Object.assign(OnDemand, { preload: () => void fetchCode().catch(() => undefined) });
}
