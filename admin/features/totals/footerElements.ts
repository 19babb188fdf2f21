import styled from 'styled-components';
import { color } from '../../ui/theme';

export const Foot = styled.tfoot`
  position: relative;
  z-index: 1;
  background: ${color('neutral0')};
  box-shadow:
    0 -2px 0 ${color('neutral200')},
    -4px 0 0 ${color('neutral0')};

  && td {
    box-shadow: 0 1px 0 ${color('neutral0')};
    background: ${color('neutral0')};
    padding: 3px 16px;
    vertical-align: top;
  }

  && td[colspan] {
    vertical-align: middle;
    padding: 4px 0;
  }
`;

/** Takes the width that the table gives it, and never makes the table wider. */
export const TableWidth = styled.div`
  width: 0;
  min-width: 100%;
`;

/** Stays at the left edge when the table scrolls sideways. */
export const Controls = styled.div`
  position: sticky;
  left: 0;
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 2px 16px;
  width: fit-content;
  white-space: normal;
`;

export const Figure = styled.div<{ $inline: boolean; $end?: boolean }>`
  display: flex;
  flex-flow: ${({ $inline }) => ($inline ? 'row' : 'column')};
  align-items: ${({ $inline, $end }) => ($inline ? 'baseline' : $end ? 'flex-end' : 'flex-start')};
  justify-content: ${({ $end }) => ($end ? 'flex-end' : 'flex-start')};
  column-gap: 8px;
  color: ${color('neutral600')};
  font-size: 11px;
  line-height: 14px;

  data {
    color: ${color('neutral800')};
    font-size: 14px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    line-height: 20px;
    white-space: nowrap;
  }
`;
