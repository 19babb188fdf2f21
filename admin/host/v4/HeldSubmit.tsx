import { useEffect, useState } from 'react';

/** Holds the form's submission back for as long as `beforeSave` asks, and then submits it again. */
export function HeldSubmit({ beforeSave }: { beforeSave(): Promise<void> | undefined }) {
  const [element, setElement] = useState<Element | null>(null);
  useEffect(() => {
    const form = element?.closest('form');
    let state: 'free' | 'held' | 'released' = 'free';
    const onSubmit = (event: Event) => {
      const wait = state === 'free' && beforeSave();
      if (!wait && state !== 'held') return;
      event.preventDefault();
      event.stopImmediatePropagation();
      if (!wait) return;
      state = 'held';
      const release = () => {
        state = 'released';
        if (form?.isConnected) form.requestSubmit();
        state = 'free';
      };
      // A browser ignores the request while this event is still being dispatched.
      void wait.then(() => setTimeout(release));
    };
    form?.addEventListener('submit', onSubmit, true);
    return () => form?.removeEventListener('submit', onSubmit, true);
  }, [element, beforeSave]);
  return <span hidden ref={setElement} />;
}
