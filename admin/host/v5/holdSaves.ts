import type { DocumentActionComponent } from '@strapi/content-manager/strapi-admin';
import { useEffect, useRef, useState } from 'react';
import type { Extensions } from '../Extensions';

/** Strapi saves on Ctrl+Enter and Ctrl+S, and publishes on Ctrl+Shift+Enter. */
const isShortcut = ({ ctrlKey, metaKey, key }: KeyboardEvent) =>
  (ctrlKey || metaKey) && /^(Enter|s)$/i.test(key);

/**
 * Makes Strapi's Save and Publish wait for as long as the form asks. Both read the form's values as
 * they run, so they then send what the cascades have made of them.
 */
export const holdSaves =
  ({ useBeforeSave }: Extensions) =>
  (useAction: DocumentActionComponent): DocumentActionComponent => {
    if (useAction.type !== 'update' && useAction.type !== 'publish') return useAction;
    const HeldAction: DocumentActionComponent = (props) => {
      const action = useAction(props);
      const beforeSave = useBeforeSave();
      const latest = useRef(action);
      latest.current = action;
      const [waiting, setWaiting] = useState(false);
      const wait = async (until: Promise<void>) => {
        setWaiting(true);
        await until;
        setWaiting(false);
      };

      useEffect(() => {
        if (useAction.type !== 'update') return undefined;
        let held = false;
        const onKeyDown = (event: KeyboardEvent) => {
          const until = event.isTrusted && isShortcut(event) && beforeSave();
          if (!until) return;
          event.preventDefault();
          event.stopImmediatePropagation();
          if (held) return;
          held = true;
          void wait(until).then(() => {
            held = false;
            window.dispatchEvent(new KeyboardEvent('keydown', event));
          });
        };
        window.addEventListener('keydown', onKeyDown, true);
        return () => window.removeEventListener('keydown', onKeyDown, true);
      }, [beforeSave]);

      if (!action) return action;
      const { dialog } = action;
      const held =
        <Args extends unknown[], Result>(run: (...args: Args) => Promise<Result>) =>
        async (...args: Args): Promise<Result> => {
          const until = beforeSave();
          if (until) await wait(until);
          return run(...args);
        };
      return {
        ...action,
        loading: action.loading || waiting,
        disabled: action.disabled || waiting,
        onClick: held(async (event) => latest.current?.onClick?.(event)),
        ...(dialog && dialog.type === 'dialog' && dialog.onConfirm
          ? { dialog: { ...dialog, onConfirm: held(async () => dialog.onConfirm?.()) } }
          : {}),
      };
    };
    return Object.assign(HeldAction, useAction);
  };
