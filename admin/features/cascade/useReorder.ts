import { type KeyboardEvent, type PointerEvent, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Entry } from '../../../core/api';
import { useRelationTexts } from '../../host/relationTexts';
import { entryLabel } from '../../lib/entryLabel';

/** How many pixels the pointer must move before a press becomes a drag. */
const DRAG_DISTANCE = 4;
/** While the pointer is beyond an end of the list, the list scrolls this often, in milliseconds. */
const SCROLL_PAUSE = 120;

interface Grab {
  entry: Entry;
  /** Where it is shown at the moment. */
  index: number;
}

/** Finds the row at a height of the screen. Beyond the list's end, it is the next row out of sight. */
function rowAt(list: Element, y: number) {
  const { top, bottom } = list.getBoundingClientRect();
  const within = Math.min(Math.max(y, top - 8), bottom + 8);
  const rows = [...list.children];
  const index = rows.findIndex((row) => within < row.getBoundingClientRect().bottom);
  return index < 0 ? rows.length - 1 : index;
}

/**
 * Lets the editor move the rows of a list, with the pointer or with Strapi's keys: Space to grab and
 * to drop, the arrows to move, Escape to cancel. The form changes only when a row is dropped.
 */
export function useReorder(entries: Entry[], onReorder: (entries: Entry[]) => void) {
  const say = useRelationTexts();
  const [grab, setGrab] = useState<Grab>();
  const [announcement, setAnnouncement] = useState('');
  const ordered = ({ entry, index }: Grab) =>
    entries.filter(({ ref }) => ref !== entry.ref).toSpliced(index, 0, entry);
  const announce = (step: 'grabbed' | 'moved' | 'dropped' | 'cancelled', { entry, index }: Grab) =>
    setAnnouncement(
      say(step, { item: entryLabel(entry), position: `${index + 1} / ${entries.length}` }),
    );
  const move = (step: 'grabbed' | 'moved', next: Grab) => {
    setGrab(next);
    announce(step, next);
  };
  const end = (step: 'dropped' | 'cancelled') => {
    if (!grab) return;
    setGrab(undefined);
    announce(step, grab);
    const from = entries.findIndex(({ ref }) => ref === grab.entry.ref);
    if (step === 'dropped' && from >= 0 && from !== grab.index) onReorder(ordered(grab));
  };
  const latest = useRef({ end, grab });
  latest.current = { end, grab };
  const stopDrag = useRef<() => void>();
  useEffect(() => () => stopDrag.current?.(), []);

  const onKeyDown = (entry: Entry, index: number) => (event: KeyboardEvent) => {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (event.key === ' ' || event.key === 'Enter') {
      if (grab) end('dropped');
      else move('grabbed', { entry, index });
    } else if (grab && step) {
      move('moved', { entry, index: Math.min(Math.max(index + step, 0), entries.length - 1) });
    } else if (grab && event.key === 'Escape') end('cancelled');
    else if (!grab || event.key !== 'Tab') return;
    event.preventDefault();
    event.stopPropagation();
  };

  const onPointerDown = (entry: Entry) => (event: PointerEvent) => {
    const list = event.currentTarget.parentElement;
    if (!list || event.button || (event.target as Element).closest('a, button')) return;
    const start = event.clientY;
    let y: number | undefined;
    const follow = () => {
      const index = y === undefined ? undefined : rowAt(list, y);
      if (index === undefined || index === latest.current.grab?.index) return;
      setGrab((latest.current.grab = { entry, index }));
      list.children[index]?.scrollIntoView({ block: 'nearest' });
    };
    const timer = setInterval(follow, SCROLL_PAUSE);
    const listening = new AbortController();
    const stop = (stopDrag.current = () => {
      clearInterval(timer);
      listening.abort();
    });
    const finish = (step: 'dropped' | 'cancelled') => () => {
      stop();
      latest.current.end(step);
    };
    const { signal } = listening;
    window.addEventListener(
      'pointermove',
      ({ clientY }) => {
        if (y === undefined && Math.abs(clientY - start) < DRAG_DISTANCE) return;
        y = clientY;
        flushSync(follow);
      },
      { signal },
    );
    window.addEventListener('pointerup', finish('dropped'), { signal });
    window.addEventListener('pointercancel', finish('cancelled'), { signal });
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && finish('cancelled')(), {
      signal,
    });
  };

  return {
    shown: grab ? ordered(grab) : entries,
    grabbed: grab?.entry.ref,
    announcement,
    onKeyDown,
    onBlur: () => end('cancelled'),
    onPointerDown,
  };
}
