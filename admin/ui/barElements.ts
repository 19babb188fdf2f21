import styled from 'styled-components';
import { PlainButton } from './elements';
import { color, radius } from './theme';

/** The groups in it take no part in the layout, so that all of their items wrap as one line. */
export const BarLine = styled.div`
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px;

  > [role='group'] {
    display: contents;
  }
`;

/** The inside of a popover. */
export const Menu = styled.div`
  display: flex;
  flex-direction: column;
  gap: 8px;
  width: min(280px, 100vw - 24px);
  padding: 8px;
  color: ${color('neutral800')};
  font-size: 14px;
  line-height: 20px;
`;

export const MenuNote = styled.p`
  padding: 4px 8px;
  color: ${color('neutral600')};
  font-size: 12px;
  line-height: 16px;
`;

export const MenuButton = styled(PlainButton)`
  padding: 5px 8px;
  border-radius: ${radius};
  outline-offset: -2px !important;

  &:hover,
  &[aria-pressed='true'] {
    background: ${color('primary100')};
  }

  &[aria-pressed='true'] {
    font-weight: 600;
  }
`;

/** A line of a menu that holds a checkbox, whose label then fills the line. */
export const CheckLine = styled.div`
  flex: none;
  padding: 6px 8px;
  border-radius: ${radius};
  overflow-wrap: anywhere;

  &:hover,
  &:focus-within {
    background: ${color('primary100')};
  }

  label {
    flex: 1;
    cursor: pointer;
  }

  button,
  input {
    flex: none;
  }
`;
