import { type ComponentType, lazy, Suspense, useState } from 'react';

/**
 * Makes a component whose code is not part of the admin's first load. Once `preload` is done, it is
 * drawn without a wait.
 */
export function onDemand<Props extends object>(load: () => Promise<ComponentType<Props>>) {
  let loaded: ComponentType<Props> | undefined;
  const fetchCode = async () => {
    loaded = await load();
    return { default: loaded };
  };
  // React's type for a lazy component cannot be checked against props that are generic.
  const Lazy = lazy(fetchCode) as unknown as ComponentType<Props>;
  function OnDemand(props: Props) {
    // The choice is made once, because another component in its place would lose the state.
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
