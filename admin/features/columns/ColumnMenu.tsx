import { host } from '#host';
import { listHost } from '#listHost';
import { Button } from '@strapi/design-system';
import { useState } from 'react';
import { addedColumns } from '../../../core/model/listFields';
import { useWording } from '../../list/useWording';
import { CheckLine, Menu, MenuNote } from '../../ui/barElements';
import type { ListPartProps } from '../Feature';

/** Shows and hides the plugin's columns, which Strapi's view settings cannot list. */
export function ColumnMenu({ list: { model, hiddenColumns, showColumn } }: ListPartProps) {
  const { t, labelOf } = useWording(model);
  const [open, setOpen] = useState(false);
  return (
    <listHost.Popover
      label={t('columns.title')}
      open={open}
      onOpenChange={setOpen}
      trigger={<Button variant="tertiary">{t('columns.title')}</Button>}
    >
      <Menu>
        <div>
          {addedColumns(model).map((name) => (
            <CheckLine key={name}>
              <host.Checkbox
                checked={!hiddenColumns.includes(name)}
                disabled={false}
                onChange={(shown) => showColumn(name, shown)}
              >
                {labelOf(name)}
              </host.Checkbox>
            </CheckLine>
          ))}
        </div>
        <MenuNote>{t('columns.hint')}</MenuNote>
      </Menu>
    </listHost.Popover>
  );
}
