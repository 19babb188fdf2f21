import { useEffect, useLayoutEffect, useState } from 'react';
import { useTheme } from 'styled-components';
import { fieldOf, getOwn } from '../../../core/model/fields';
import { warn } from '../../base/warn';
import { pathIn } from '../../form/paths';
import { focusLeft } from '../../host/fieldDom';
import { findInForm, type FormDom, locateForm } from '../../host/formDom';
import { ErrorBoundary } from '../../ui/ErrorBoundary';
import { afterMouseUp, watchMouseButton } from './afterMouseUp';
import { Asterisk } from './Asterisk';
import { FieldMessage } from './FieldMessage';
import { layoutCss } from './layoutCss';
import { type LayoutProps, placedRows, rowId } from './LayoutProps';
import { allGroups } from './layoutState';
import { ComputedValue, ItemTitles } from './liveParts';
import { hasTitles, isZoneBlock } from './planEditLayout';
import { Titles } from './Titles';
import { type PlacedCell, useRevealError } from './useRevealError';

function cellsOf(dom: FormDom, { plan }: LayoutProps): PlacedCell[] {
  return placedRows(plan).flatMap(({ row, block, index }) =>
    row.kind === 'fields'
      ? row.fields.map(({ name }, cell) => ({
          name,
          within: row.within,
          element: () => findInForm(dom, dom.cell(block, index, cell)),
        }))
      : [],
  );
}

/** Gives the rows what a style sheet cannot: ids for ARIA, the groups' classes, and inertness. */
function decorate(dom: FormDom, props: LayoutProps) {
  const groups = allGroups(props.plan.layout.groups);
  for (const place of placedRows(props.plan)) {
    const element = findInForm(dom, dom.row(place.block, place.index));
    const { row } = place;
    const classes = groups
      .filter(
        ({ id }) => row.within.includes(id) || (row.kind === 'heading' && row.group.id === id),
      )
      .flatMap(({ className }) => className?.split(' ') ?? []);
    if (element && row.within.length) element.id = rowId(props.id, place);
    element?.classList.add(...classes);
  }
  for (const { name, element } of cellsOf(dom, props))
    element()?.toggleAttribute('inert', props.state.inert.includes(name));
}

/**
 * The invisible first row of a layout. It shows and hides the others, and draws headings, tabs,
 * asterisks and messages in them.
 */
export function Anchor(props: LayoutProps) {
  const { session, plan, itemPath, state, id } = props;
  const theme = useTheme();
  const [anchor, setAnchor] = useState<Element | null>(null);
  const [dom, setDom] = useState<FormDom>();
  const [mounts, setMounts] = useState(0);

  useLayoutEffect(() => {
    if (!anchor) return undefined;
    const found = locateForm(anchor, plan.blocks, isZoneBlock(plan.model), Boolean(itemPath));
    setDom(found);
    if (!found)
      return warn(
        'Headings, tabs and conditions are off: this version of Strapi builds its form in an unknown way.',
      );
    found.root.setAttribute('data-annotations-layout', id);
    // Rows that Strapi mounts late take the place of others.
    const observer = new MutationObserver(() => setMounts((count) => count + 1));
    for (const list of found.rowLists) observer.observe(list, { childList: true });
    return () => {
      observer.disconnect();
      found.root.removeAttribute('data-annotations-layout');
    };
  }, [anchor, plan, itemPath, id]);

  useLayoutEffect(() => {
    if (dom) decorate(dom, props);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `props` is new on each render; these are what it stands for
  }, [dom, state, id, mounts]);

  const cells = dom ? cellsOf(dom, props) : [];
  useRevealError(props, cells);

  useEffect(() => {
    if (!dom) return undefined;
    const onFocusOut = (event: Event) => {
      const cell = cells.find(({ element }) => element()?.contains(event.target as Node));
      if (cell && focusLeft(cell.element(), event as FocusEvent))
        afterMouseUp(() => session.touch(pathIn(itemPath, cell.name)));
    };
    watchMouseButton();
    dom.root.addEventListener('focusout', onFocusOut);
    return () => dom.root.removeEventListener('focusout', onFocusOut);
  });

  return (
    <span ref={setAnchor}>
      {dom && (
        <style>
          {layoutCss(`[data-annotations-layout="${CSS.escape(id)}"]`, dom, props, theme)}
        </style>
      )}
      {dom && <Titles {...props} dom={dom} />}
      <ErrorBoundary what="Computed values and item titles">
        {cells.map(({ name, element }) => {
          const field = getOwn(plan.model.fields, name);
          const Part = field ? hasTitles(plan.info, field) && ItemTitles : ComputedValue;
          const cell = Part && element();
          return Part && cell && <Part key={name} {...{ plan, itemPath, name, cell }} />;
        })}
      </ErrorBoundary>
      {cells.map(({ name, element }) => {
        const cell = state.required.includes(name) && element();
        return cell && <Asterisk key={name} cell={cell} type={fieldOf(plan.model, name).type} />;
      })}
      {cells.map(({ name, element }) => {
        const message = state.messages[name];
        const cell = message && element();
        return cell ? (
          <FieldMessage key={name} cell={cell}>
            {message}
          </FieldMessage>
        ) : null;
      })}
    </span>
  );
}
