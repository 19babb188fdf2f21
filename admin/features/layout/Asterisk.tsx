import { useLayoutEffect } from 'react';
import { useTheme } from 'styled-components';
import { markRequired } from '../../host/requiredMark';
import { color } from '../../ui/theme';

/**
 * Marks the field in a cell as required. Strapi's own prop for that is part of the layout, which
 * cannot change while the form is open.
 */
export function Asterisk({ cell, type }: { cell: HTMLElement; type: string }) {
  const shade = color('danger600')({ theme: useTheme() });
  useLayoutEffect(() => markRequired(cell, type, shade), [cell, type, shade]);
  return null;
}
