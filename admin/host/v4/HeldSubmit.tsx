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
      void wait.then(() => {
        state = 'released';
        if (form?.isConnected) form.requestSubmit();
        state = 'free';
      });
    };
    form?.addEventListener('submit', onSubmit, true);
    return () => form?.removeEventListener('submit', onSubmit, true);
  }, [element, beforeSave]);
  return <span hidden ref={setElement} />;
}
