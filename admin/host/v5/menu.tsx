import { Menu, Typography } from '@strapi/design-system';
import type { MouseEvent } from 'react';
import { useIntl } from 'react-intl';
import type { CellMenuProps } from '../DesignSystem';

const ITEMS = {
  id: 'content-manager.containers.list.items',
  defaultMessage: '{number} {number, plural, =0 {items} one {item} other {items}}',
};

export function CellMenu({ count, items, onOpenChange }: CellMenuProps) {
  const { formatMessage } = useIntl();
  return (
    <Menu.Root onOpenChange={onOpenChange}>
      <Menu.Trigger onClick={(event: MouseEvent) => event.stopPropagation()}>
        <Typography textColor="neutral800" fontWeight="regular">
          {formatMessage(ITEMS, { number: count })}
        </Typography>
      </Menu.Trigger>
      <Menu.Content>
        {items.map((item, index) => (
          <Menu.Item key={index}>
            <Typography maxWidth="500px" ellipsis>
              {item}
            </Typography>
          </Menu.Item>
        ))}
      </Menu.Content>
    </Menu.Root>
  );
}
