import { type ComponentType, useEffect, useState } from 'react';

/**
 * Makes a component whose code is not part of the admin's first load. Once `preload` is done, it is
 * drawn without a wait. If the code cannot be fetched, it throws to the nearest error boundary.
 */
export function onDemand<Props extends object>(load: () => Promise<ComponentType<Props>>) {
  let loaded: ComponentType<Props> | undefined;
  const fetchCode = async () => {
    loaded = await load();
    return loaded;
  };
  function OnDemand(props: Props) {
    const [{ Component, error }, setState] = useState<{
      Component?: ComponentType<Props>;
      error?: unknown;
    }>({ Component: loaded });
    useEffect(() => {
      if (Component) return;
      fetchCode().then(
        (Component) => setState({ Component }),
        (error) => setState({ error }),
      );
    }, [Component]);
    if (error) throw error;
    return Component ? <Component {...props} /> : null;
  }
  // A failure is reported when the component is needed.
  return Object.assign(OnDemand, { preload: () => void fetchCode().catch(() => undefined) });
}
