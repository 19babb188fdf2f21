import { Badge, Flex, Typography } from '@strapi/design-system';
import { Menu } from '@strapi/design-system/v2';
import type { MouseEvent } from 'react';
import { useIntl } from 'react-intl';
import styled from 'styled-components';
import type { CellMenuProps } from '../DesignSystem';

const ITEMS = {
  id: 'content-manager.containers.ListPage.items',
  defaultMessage: '{number, plural, =0 {items} one {item} other {items}}',
};

const Trigger = styled(Menu.Trigger)`
  svg {
    width: 6px;
    height: 4px;
  }
`;

export function CellMenu({ count, items, onOpenChange }: CellMenuProps) {
  const { formatMessage } = useIntl();
  return (
    <Menu.Root onOpenChange={onOpenChange}>
      <Trigger onClick={(event: MouseEvent) => event.stopPropagation()}>
        <Flex gap={1} wrap="nowrap">
          <Badge>{count}</Badge>
          {formatMessage(ITEMS, { number: count })}
        </Flex>
      </Trigger>
      <Menu.Content>
        {items.map((item, index) => (
          <Menu.Item key={index} disabled>
            <Typography style={{ maxWidth: 500 }} ellipsis>
              {item}
            </Typography>
          </Menu.Item>
        ))}
      </Menu.Content>
    </Menu.Root>
  );
}
