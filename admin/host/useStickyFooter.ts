import { useLayoutEffect } from 'react';

/**
 * Keeps a table's footer at the bottom of the window. `position: sticky` cannot: Strapi's table
 * scrolls sideways.
 */
export function useStickyFooter(footer: HTMLElement | null) {
  useLayoutEffect(() => {
    const table = footer?.closest('table');
    if (!footer || !table) return undefined;
    const place = () => {
      const { top, bottom, height } = table.getBoundingClientRect();
      // It never rises so far that it covers the header or the first row.
      const room =
        height -
        footer.offsetHeight -
        (table.tHead?.offsetHeight ?? 0) -
        (table.tBodies[0]?.rows[0]?.offsetHeight ?? 0);
      const lift = top < innerHeight ? Math.max(Math.min(bottom - innerHeight, room), 0) : 0;
      footer.style.transform = `translateY(${-Math.round(lift)}px)`;
    };
    const observer = new ResizeObserver(place);
    // The table moves when anything above it comes or goes, which resizes one of its ancestors.
    for (let box: Element | null = table; box; box = box.parentElement) observer.observe(box);
    addEventListener('scroll', place, { capture: true, passive: true });
    addEventListener('resize', place);
    return () => {
      observer.disconnect();
      removeEventListener('scroll', place, { capture: true });
      removeEventListener('resize', place);
    };
  }, [footer]);
}
