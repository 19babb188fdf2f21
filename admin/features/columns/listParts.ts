import { addedColumns } from '../../../core/model/listFields';
import type { ListPart } from '../Feature';
import { ColumnMenu } from './ColumnMenu';
import { ColumnStyles } from './ColumnStyles';

export const listParts: ListPart[] = [
  { place: 'invisible', appliesTo: () => true, Component: ColumnStyles },
  {
    place: 'action',
    appliesTo: ({ model }) => addedColumns(model).length > 0,
    Component: ColumnMenu,
  },
];
