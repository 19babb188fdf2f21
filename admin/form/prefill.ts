import { useEffect, useRef } from 'react';
import type { Entry } from '../../core/api';
import type { Scalar } from '../../core/model/conditions';
import type { FormState } from '../host/FormState';
import { titled } from '../lib/entryLabel';

export type Prefill = Record<string, { value: Scalar } | { links: Entry[]; target: string }>;

interface Offer {
  values: Prefill;
  /** The name of a `BroadcastChannel` that is told the new entry's ref when it has been saved. */
  replyTo?: string;
}

// Session storage reaches the next page in this tab, and is copied to a tab that this one opens.
const keyOf = (uid: string) => `annotations:prefill:${uid}`;

/** Makes the next new entry of this type start with these values. */
export const offerPrefill = (uid: string, values: Prefill, replyTo?: string) =>
  sessionStorage.setItem(keyOf(uid), JSON.stringify({ values, replyTo }));

const offerFor = (uid: string) =>
  JSON.parse(sessionStorage.getItem(keyOf(uid)) ?? '{}') as Partial<Offer>;

/** Adds to the values that are on offer. */
export const addPrefill = (uid: string, values: Prefill) =>
  offerPrefill(uid, { ...offerFor(uid).values, ...values });

export const withdrawPrefill = (uid: string) => sessionStorage.removeItem(keyOf(uid));

/**
 * The tab that waits for this tab's new entry. Saving replaces the page in the tab's history, while
 * going to another entry adds to it, so the history's length tells the two apart.
 */
let waiting: { uid: string; replyTo: string; historyLength: number } | undefined;

/**
 * Writes the offered values, if there are any, into the form of a new entry. `onReply` is called
 * when another tab has been told that the entry is saved.
 */
export function usePrefill(form: FormState, onReply: () => void) {
  const latest = useRef({ form, onReply });
  latest.current = { form, onReply };
  const { uid, ref } = form;
  const due = form.view === 'create' && !ref && form.revision !== undefined;
  useEffect(() => {
    if (!due) return undefined;
    // The timer fires after the form's own effects, which set its defaults.
    const timer = setTimeout(() => {
      const { setValue, writeLinks } = latest.current.form;
      const offer = offerFor(uid);
      withdrawPrefill(uid);
      if (offer.replyTo) waiting = { uid, replyTo: offer.replyTo, historyLength: history.length };
      for (const [name, given] of Object.entries(offer.values ?? {})) {
        if ('links' in given) writeLinks(name, given.links.map(titled), [], given.target);
        else setValue(name, given.value);
      }
    });
    return () => clearTimeout(timer);
  }, [due, uid]);

  useEffect(() => {
    if (!ref || waiting?.uid !== uid || waiting.historyLength !== history.length) return;
    const channel = new BroadcastChannel(waiting.replyTo);
    waiting = undefined;
    channel.postMessage(ref);
    channel.close();
    latest.current.onReply();
  }, [uid, ref]);
}
