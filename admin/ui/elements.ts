import styled from 'styled-components';
import type { Tone } from '../../core/schema/basics';
import { color, focusRing, radius, tint, toneColor } from './theme';

export const Pill = styled.span<{ $tone: Tone }>`
  display: inline-flex;
  align-items: center;
  gap: 6px;
  padding: 2px 8px;
  border: 1px solid ${(props) => tint(props.$tone, 45)(props)};
  border-radius: 12px;
  background: ${(props) => tint(props.$tone, 16)(props)};
  color: ${color('neutral800')};
  font-size: 12px;
  font-weight: 600;
  line-height: 16px;
  white-space: nowrap;

  &::before {
    content: '';
    width: 6px;
    height: 6px;
    border-radius: 50%;
    background: ${(props) => toneColor(props.$tone)(props)};
  }
`;

/** The box around a value in the form that cannot be edited. */
export const ReadOnlyValue = styled.div`
  display: flex;
  align-items: center;
  min-height: 40px;
  padding: 4px 16px;
  border: 1px solid ${color('neutral200')};
  border-radius: ${radius};
  background: ${color('neutral150')};
  color: ${color('neutral700')};
  font-size: 14px;
`;

/** A button with no look of its own. */
export const PlainButton = styled.button.attrs({ type: 'button' })`
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: start;
  cursor: pointer;
  ${focusRing}
`;

/**
 * One of a row of choices; `aria-pressed` marks the chosen one, in weight and outline as well as
 * colour.
 */
export const Toggle = styled(PlainButton)`
  display: inline-flex;
  align-items: center;
  gap: 6px;
  padding: 3px 8px;
  border: 1px solid transparent;
  border-radius: ${radius};
  color: ${color('neutral700')};
  font-size: 12px;
  line-height: 16px;
  white-space: nowrap;

  &:hover {
    background: ${color('neutral150')};
  }

  &[aria-pressed='true'] {
    border-color: ${color('primary600')};
    background: ${color('primary100')};
    color: ${color('neutral800')};
    font-weight: 600;
  }
`;

export const linkStyles = (props: { theme: object }) => `
  overflow: hidden;
  color: ${color('primary600')(props)};
  font-size: 14px;
  line-height: 20px;
  text-decoration: none;
  text-overflow: ellipsis;
  white-space: nowrap;
  &:hover { text-decoration: underline; }
  ${focusRing(props)}
`;

export const Bar = styled.span<{ $share: number; $color: string }>`
  display: block;
  height: 8px;
  min-width: 64px;
  border-radius: 4px;
  background: ${color('neutral150')};

  &::before {
    content: '';
    display: block;
    width: ${({ $share }) => Math.round(Math.min(Math.max($share, 0), 1) * 200) / 2}%;
    height: 100%;
    border-radius: inherit;
    background: ${(props) => color(props.$color)(props)};
  }
`;
