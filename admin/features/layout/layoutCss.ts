import type { Row } from '../../../core/layout/planLayout';
import type { FormDom } from '../../host/formDom';
import type { Theme } from '../../ui/theme';
import { placedRows, type LayoutProps } from './LayoutProps';

/** The rules that hide, divide and mark one layout's rows. Selectors hold only positions, never an author's text. */
export function layoutCss(
  scope: string,
  dom: FormDom,
  { plan, state }: LayoutProps,
  { colors }: Theme,
): string {
  const gone = (id: string) => state.empty.includes(id) || state.closed.includes(id);
  const isShown = (row: Row) => {
    if (row.within.some(gone)) return false;
    if (row.kind === 'fields') return row.fields.some(({ name }) => !state.hidden.includes(name));
    if (row.kind === 'heading') return !state.empty.includes(row.group.id);
    return row.kind === 'tabs' && plan.layout.groups.some(({ id }) => !state.empty.includes(id));
  };
  const [hidden, divided, invalid, inert] = [[], [], [], []] as [
    string[],
    string[],
    string[],
    string[],
  ];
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
        if (name in state.messages)
          invalid.push(`${selector} div:has(> [aria-invalid=true], > span > [aria-invalid=true])`);
      });
    } else {
      const sameCard = previous && (previous.block === block || !dom.block(block));
      if (row.kind === 'heading' && sameCard && previous?.row.kind === 'fields')
        divided.push(dom.row(block, index));
      if (
        row.kind === 'heading' &&
        sameCard &&
        previous?.row.kind === 'heading' &&
        !row.within.includes(previous.row.group.id)
      )
        divided.push(dom.row(block, index));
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
    rule(divided, `padding-top:24px;border-top:1px solid ${colors.neutral150}`),
    rule(invalid, `border-color:${colors.danger600}`),
    rule(inert, 'opacity:.7'),
  ].join('');
}
