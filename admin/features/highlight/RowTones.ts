import { createGlobalStyle } from 'styled-components';
import { tableSelectors } from '../../host/rowDom';
import { tint, toneColor, TONES } from '../../ui/theme';

/** The colours of the rows and cells that `LabelsCell` has marked with a tone. */
export const RowTones = createGlobalStyle`${(props) =>
  TONES.map((tone) => {
    const { row, rowStart, cell } = tableSelectors(`[data-annotations-tone='${tone}']`);
    const edge = toneColor(tone)(props);
    return `
      ${row} { background: ${tint(tone, 10)(props)}; }
      ${rowStart} { box-shadow: -4px 0 ${edge}; }
      ${cell} { background: ${tint(tone, 22)(props)}; box-shadow: inset 0 -2px ${edge}; }
    `;
  }).join('')}`;
