import { Typography } from '@strapi/design-system';
import { ChevronDown } from '@strapi/icons';
import styled from 'styled-components';
import type { Group } from '../../../core/model/models';
import { localize } from '../../../core/text/localize';
import { useTranslation } from '../../lib/messages';
import { PlainButton } from '../../ui/elements';
import { color } from '../../ui/theme';
import { ErrorCount } from './ErrorCount';
import { type LayoutProps, rowIdsOf } from './LayoutProps';
import { isFoldable } from './layoutState';

const Title = styled.div<{ $inner: boolean }>`
  color: ${color('neutral800')};
  font-size: ${({ $inner }) => ($inner ? 14 : 16)}px;
  font-weight: 600;
  line-height: 24px;
`;

const Fold = styled(PlainButton)`
  display: flex;
  align-items: center;
  gap: 8px;
  width: 100%;

  svg {
    width: 14px;
    height: 14px;
    margin-inline-start: auto;
  }

  svg path {
    fill: ${color('neutral600')};
  }

  &[aria-expanded='true'] svg {
    transform: rotate(180deg);
  }
`;

export function Heading(props: LayoutProps & { group: Group; inner: boolean }) {
  const { plan, itemPath, state, open, group, inner } = props;
  const { language } = useTranslation();
  const label = localize(group.label, language);
  const expanded = !state.closed.includes(group.id);
  const nested = (inner && plan.layout.style !== 'tabs') || Boolean(itemPath);
  return (
    <div>
      <Title role="heading" aria-level={nested ? 3 : 2} $inner={nested}>
        {isFoldable(plan, group) ? (
          <Fold
            aria-expanded={expanded}
            aria-controls={rowIdsOf(props, group)}
            onClick={() => open(group, !expanded)}
          >
            {label}
            <ErrorCount count={state.errors[group.id]} />
            <ChevronDown aria-hidden />
          </Fold>
        ) : (
          label
        )}
      </Title>
      {group.description && (
        <Typography variant="pi" textColor="neutral600">
          {localize(group.description, language)}
        </Typography>
      )}
    </div>
  );
}
