import type { Row } from '../../../core/layout/planLayout';
import { INVALID_INPUT_BOX } from '../../host/fieldDom';
import type { FormDom } from '../../host/formDom';
import { color } from '../../ui/theme';
import { type LayoutProps, placedRows } from './LayoutProps';

/**
 * Gives the CSS rules that hide, divide and mark one layout's rows. Selectors hold only positions,
 * never an author's text.
 */
export function layoutCss(
  scope: string,
  dom: FormDom,
  { plan, state }: LayoutProps,
  theme: object,
): string {
  const isGone = (id: string) => state.empty.includes(id) || state.closed.includes(id);
  const isShown = (row: Row) => {
    if (row.within.some(isGone)) return false;
    if (row.kind === 'fields') return row.fields.some(({ name }) => !state.hidden.includes(name));
    if (row.kind === 'heading') return !state.empty.includes(row.group.id);
    return row.kind === 'tabs' && plan.layout.groups.some(({ id }) => !state.empty.includes(id));
  };
  const hidden: string[] = [];
  const divided: string[] = [];
  const invalid: string[] = [];
  const inert: string[] = [];
  let previous: { row: Row; block: number } | undefined;
  for (const { row, block, index } of placedRows(plan)) {
    if (!isShown(row)) {
      hidden.push(dom.row(block, index));
      continue;
    }
    if (row.kind === 'fields') {
      row.fields.forEach(({ name }, cell) => {
        const selector = dom.cell(block, index, cell);
        if (state.hidden.includes(name)) hidden.push(selector);
        if (state.inert.includes(name)) inert.push(selector);
        if (name in state.messages) invalid.push(`${selector} ${INVALID_INPUT_BOX}`);
      });
    } else if (row.kind === 'heading' && previous) {
      const sameCard = previous.block === block || !dom.block(block);
      // A line comes above a heading, unless it starts a card or directly follows its own group's
      // heading.
      const above = previous.row;
      const followsOtherGroup =
        above.kind === 'fields' ||
        (above.kind === 'heading' && !row.within.includes(above.group.id));
      if (sameCard && followsOtherGroup) divided.push(dom.row(block, index));
    }
    previous = { row, block };
  }
  plan.blocks.forEach((rows, block) => {
    const card = dom.block(block);
    if (card && !rows.some(isShown)) hidden.push(card);
  });
  const rule = (selectors: string[], body: string) =>
    selectors.length ? `${selectors.map((selector) => scope + selector).join(',')}{${body}}` : '';
  return [
    rule(hidden, 'display:none!important'),
    rule(divided, `padding-top:24px;border-top:1px solid ${color('neutral150')({ theme })}`),
    rule(invalid, `border-color:${color('danger600')({ theme })}`),
    rule(inert, 'opacity:.7'),
  ].join('');
}
