import type { Group } from '../../../core/model/models';
import type { FormSession } from '../../form/FormSession';
import type { EditLayoutPlan } from '../../host/Extensions';
import type { LayoutState } from './layoutState';

export interface LayoutProps {
  session: FormSession;
  plan: EditLayoutPlan;
  /** The path of the component item; empty for the entry. */
  itemPath: string;
  state: LayoutState;
  /** The prefix of the id of each of this layout's elements. */
  id: string;
  open(group: Group, open: boolean): void;
}

/** Gives every row with its position. */
export const placedRows = ({ blocks }: EditLayoutPlan) =>
  blocks.flatMap((rows, block) => rows.map((row, index) => ({ row, block, index })));

export const rowId = (id: string, { block, index }: { block: number; index: number }) =>
  `${id}-${block}-${index}`;

/**
 * The ids of a group's rows, which are siblings of other groups' rows and so are tied to it by ARIA
 * alone.
 */
export const rowIdsOf = ({ plan, id }: LayoutProps, group: Group) =>
  placedRows(plan)
    .filter(({ row }) => row.within.includes(group.id))
    .map((place) => rowId(id, place))
    .join(' ');

/** The props of what is drawn into the cell of one field or computed value. */
export interface InCellProps extends Pick<LayoutProps, 'plan' | 'itemPath'> {
  name: string;
  cell: HTMLElement;
}
