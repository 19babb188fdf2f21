import { createPortal } from 'react-dom';
import { findInForm, type FormDom } from '../../host/formDom';
import { Heading } from './Heading';
import { type LayoutProps, placedRows } from './LayoutProps';
import { Tabs } from './Tabs';

/**
 * Draws the headings and the tabs in their empty cells. As inputs of their own, each would slow
 * every keystroke.
 */
export function Titles({ dom, ...props }: LayoutProps & { dom: FormDom }) {
  return placedRows(props.plan).map(({ row, block, index }) => {
    if (row.kind !== 'heading' && row.kind !== 'tabs') return null;
    const cell = findInForm(dom, dom.cell(block, index, 0));
    const title =
      row.kind === 'tabs' ? (
        <Tabs {...props} />
      ) : (
        <Heading {...props} group={row.group} inner={row.within.length > 0} />
      );
    return cell && createPortal(title, cell, `${block}-${index}`);
  });
}
