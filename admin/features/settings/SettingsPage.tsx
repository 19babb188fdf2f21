import { host } from '#host';
import { Box, Flex, Typography } from '@strapi/design-system';
import type { ReactNode } from 'react';
import styled from 'styled-components';
import { fetchOverview } from '../../lib/api';
import { useTranslation } from '../../lib/messages';
import { useRequest } from '../../lib/useRequest';
import { Pill } from '../../ui/elements';
import { color, focusRing } from '../../ui/theme';
import { describeModel } from './describeModel';

const TONES = { guard: 'danger', error: 'warning', warning: 'info' } as const;

const Code = styled.code`
  color: ${color('neutral700')};
  font-family: ui-monospace, monospace;
  font-size: 12px;
  line-height: 20px;
  overflow-wrap: anywhere;
`;

const Item = styled.li`
  padding: 12px 0;
  border-top: 1px solid ${color('neutral150')};

  summary {
    color: ${color('neutral800')};
    font-size: 14px;
    cursor: pointer;
    ${focusRing}
  }

  dl {
    display: grid;
    grid-template-columns: minmax(100px, max-content) 1fr;
    gap: 4px 24px;
    padding: 12px 0 0 16px;
  }
`;

const Card = ({ title, children }: { title: string; children: ReactNode[] }) => (
  <Box
    role="region"
    aria-label={title}
    background="neutral0"
    shadow="tableShadow"
    hasRadius
    padding={6}
  >
    <Flex direction="column" alignItems="stretch" gap={3}>
      <Typography
        variant="delta"
        fontWeight="bold"
        role="heading"
        aria-level={2}
        textColor="neutral800"
      >
        {title}
      </Typography>
      {children.length > 0 && <ul>{children}</ul>}
    </Flex>
  </Box>
);

export function SettingsPage() {
  const { t } = useTranslation();
  const { data: overview, error } = useRequest('overview', fetchOverview);
  return (
    <host.Page title={t('settings.title')} subtitle={t('settings.subtitle')}>
      {!overview ? (
        <Typography textColor={error ? 'danger600' : 'neutral600'}>
          {t(error ? 'settings.failed' : 'loading')}
        </Typography>
      ) : (
        <Flex direction="column" alignItems="stretch" gap={6}>
          <Card title={t('settings.problems', { count: overview.problems.length })}>
            {overview.problems.map(({ file, at, cause, nearest, severity }, index) => (
              <Item key={index}>
                <Flex gap={2} wrap="wrap">
                  <Pill $tone={TONES[severity]}>{t(`settings.${severity}`)}</Pill>
                  <Typography textColor="neutral800">
                    {cause} {nearest && t('settings.nearest', { name: nearest })}
                  </Typography>
                </Flex>
                <Code>
                  {file} › {at}
                </Code>
              </Item>
            ))}
          </Card>
          <Card title={t('settings.types', { count: Object.keys(overview.models).length })}>
            {Object.values(overview.models).map((model) => (
              <Item key={model.uid}>
                <details>
                  <summary>
                    <Typography fontWeight="bold">{model.name}</Typography> <Code>{model.uid}</Code>
                  </summary>
                  <dl>
                    {describeModel(model).flatMap(([key, text], index) => [
                      <dt key={`k${index}`}>
                        <Typography variant="pi" fontWeight="bold" textColor="neutral800">
                          {key}
                        </Typography>
                      </dt>,
                      <dd key={`v${index}`}>
                        <Code>{text}</Code>
                      </dd>,
                    ])}
                  </dl>
                </details>
              </Item>
            ))}
          </Card>
        </Flex>
      )}
    </host.Page>
  );
}
