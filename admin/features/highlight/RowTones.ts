import { createGlobalStyle } from 'styled-components';
import type { Tone } from '../../../core/schema/basics';
import { tableSelectors } from '../../host/rowDom';
import { color, tint, toneColor, TONES } from '../../ui/theme';

const LABELS = '[data-annotations-labels]';

function toneRules(tone: Tone, props: { theme: object }) {
  const { row, rowStart, cell } = tableSelectors(`[data-annotations-tone='${tone}']`);
  const edge = toneColor(tone)(props);
  const shade = (percent: number) => tint(tone, percent)(props);
  // A grey tint would brighten the dark theme, so a muted row sinks into the page's background.
  const muted = `
    ${row}, ${cell} { background: ${color('neutral100')(props)}; }
    :is(${row} > td, ${cell}) > :is(span, a), :is(${row} > td, ${cell}) > :is(span, a):not(${LABELS}) > span { color: ${color('neutral600')(props)}; }`;
  return `
    ${row} { background: ${shade(10)}; }
    ${rowStart} { box-shadow: -4px 0 ${edge}; }
    ${cell} { background: ${shade(22)}; box-shadow: inset 0 -2px ${edge}; }
    ${tone === 'muted' ? muted : ''}`;
}

/** The colours of the rows and cells that `RowMarks` has marked, and the room for its labels. */
export const RowTones = createGlobalStyle`
  ${(props) => TONES.map((tone) => toneRules(tone, props)).join('')}

  table tr td:has(> ${LABELS}) {
    padding-block: 4px;
    white-space: normal;
  }

  td:has(> ${LABELS}) > :not(${LABELS}) {
    display: inline-block !important;
    margin-inline-end: 8px;
    vertical-align: middle;
    white-space: nowrap;
  }
`;
