import { listHost } from '#listHost';
import { Cross } from '@strapi/icons';
import { type ReactNode, useRef, useState } from 'react';
import styled from 'styled-components';
import { useListText } from '../../lib/messages/useListText';
import { PlainButton } from '../../ui/elements';
import { color, radius } from '../../ui/theme';

const Frame = styled.span<{ $active: boolean; $helper?: boolean }>`
  display: inline-flex;
  max-width: min(100%, 320px);
  height: 32px;
  border: 1px ${({ $helper }) => ($helper ? 'dashed' : 'solid')}
    ${(props) => color(props.$active ? 'primary600' : props.$helper ? 'neutral400' : 'neutral200')(props)};
  border-radius: ${radius};
  background: ${(props) => color(props.$active ? 'primary100' : 'neutral0')(props)};
  color: ${color('neutral800')};
  font-size: 12px;
  line-height: 16px;
`;

const Face = styled(PlainButton)`
  display: flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
  padding: 0 8px 0 10px;
  border-radius: inherit;
  font-weight: 600;

  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  &:only-child::after {
    content: '';
    flex: none;
    margin-top: 4px;
    border: 4px solid transparent;
    border-top-color: ${color('neutral500')};
  }

  &:not(:only-child) {
    padding-right: 0;
  }

  &[aria-disabled='true'] {
    background: ${color('neutral150')};
    color: ${color('neutral600')};
    cursor: not-allowed;
  }

  &:is(span) {
    cursor: default;
  }
`;

const Remove = styled(PlainButton)`
  display: flex;
  flex: none;
  align-items: center;
  padding: 0 9px 0 8px;
  border-radius: inherit;

  path {
    fill: ${color('neutral700')};
  }
`;

interface Props {
  label: string;
  /** What is chosen. Without it, the filter is off. */
  summary?: string;
  /** Why the filter cannot be used yet. */
  waiting?: string;
  helper?: boolean;
  onClear(): void;
  /** Draws the open menu. A filter without one is a chip, which can only be removed. */
  menu?(close: () => void): ReactNode;
}

/** One filter of the bar: its name and its choice, a button that removes it, and its menu. */
export function FilterButton({ label, summary, waiting, helper, onClear, menu }: Props) {
  const { t } = useListText();
  const [open, setOpen] = useState(false);
  const frame = useRef<HTMLElement>(null);
  const text = summary === undefined ? label : t('filters.named', { field: label, value: summary });
  const face = (
    <Face
      as={menu ? undefined : 'span'}
      title={waiting ?? text}
      aria-disabled={waiting ? true : undefined}
    >
      <span>{text}</span>
    </Face>
  );
  const remove = () => {
    frame.current?.querySelector('button')?.focus();
    onClear();
  };
  return (
    <Frame ref={frame} $active={summary !== undefined} $helper={helper}>
      {menu ? (
        <listHost.Popover
          label={label}
          trigger={face}
          open={open}
          onOpenChange={(next) => setOpen(next && !waiting)}
        >
          {open && menu(() => setOpen(false))}
        </listHost.Popover>
      ) : (
        face
      )}
      {summary !== undefined && (
        <Remove aria-label={t('filters.remove', { field: label })} onClick={remove}>
          <Cross aria-hidden width={10} height={10} />
        </Remove>
      )}
    </Frame>
  );
}
