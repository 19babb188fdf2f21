import { Box, Typography } from '@strapi/design-system';
import type { KeyboardEvent } from 'react';
import styled from 'styled-components';
import { localize } from '../../../core/text/localize';
import { useTranslation } from '../../lib/messages';
import { PlainButton } from '../../ui/elements';
import { color } from '../../ui/theme';
import { ErrorCount } from './ErrorCount';
import { type LayoutProps, rowIdsOf } from './LayoutProps';

const TabList = styled.div`
  display: flex;
  flex-wrap: wrap;
  column-gap: 8px;
  margin-top: -8px;
  border-bottom: 1px solid ${color('neutral150')};
`;

const Tab = styled(PlainButton)`
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: 44px;
  margin-bottom: -1px;
  padding: 0 12px;
  border-bottom: 2px solid transparent;
  color: ${color('neutral600')};
  font-size: 14px;
  font-weight: 600;

  &:hover {
    color: ${color('neutral800')};
  }

  &[aria-selected='true'] {
    border-color: ${color('primary600')};
    color: ${color('primary600')};
  }
`;

/** The design system's tabs must hold their panels, and these panels are rows that Strapi draws. */
export function Tabs(props: LayoutProps) {
  const { plan, state, id, open } = props;
  const { t, language } = useTranslation();
  const tabs = plan.layout.groups.filter((group) => !state.empty.includes(group.id));
  const at = tabs.findIndex((group) => !state.closed.includes(group.id));
  const current = tabs[at];
  if (!current) return null;

  const move = (event: KeyboardEvent) => {
    const targets: Record<string, number> = {
      ArrowRight: at + 1,
      ArrowLeft: at - 1 + tabs.length,
      Home: 0,
      End: tabs.length - 1,
    };
    const index = (targets[event.key] ?? NaN) % tabs.length;
    if (!tabs[index]) return;
    event.preventDefault();
    open(tabs[index], true);
    document.getElementById(`${id}-tab-${index}`)?.focus();
  };
  return (
    <div>
      <TabList role="tablist" aria-label={t('layout.tabs')} onKeyDown={move}>
        {tabs.map((group, index) => (
          <Tab
            key={group.id}
            id={`${id}-tab-${index}`}
            role="tab"
            aria-selected={index === at}
            aria-controls={`${id}-panel`}
            tabIndex={index === at ? 0 : -1}
            onClick={() => open(group, true)}
          >
            {localize(group.label, language)}
            <ErrorCount count={state.errors[group.id]} />
          </Tab>
        ))}
      </TabList>
      <div
        id={`${id}-panel`}
        role="tabpanel"
        aria-labelledby={`${id}-tab-${at}`}
        aria-owns={rowIdsOf(props, current)}
      >
        {current.description && (
          <Box paddingTop={4}>
            <Typography variant="pi" textColor="neutral600">
              {localize(current.description, language)}
            </Typography>
          </Box>
        )}
      </div>
    </div>
  );
}
