import { useEffect } from 'react';
import { createPortal } from 'react-dom';
import { LINKS_PAGE_SIZE } from '../../../core/api/links';
import { localeAndStatus } from '../../form/FormContext';
import { useSessionSelector } from '../../form/useSession';
import type { StockPickerProps } from '../../host/Extensions';
import { callApi } from '../../lib/api';
import { titled } from '../../lib/entryLabel';
import { Helpers, PickerBox, PickerNotes } from './pickerParts';
import { usePicker } from './usePicker';

/** The parts that the plugin puts into Strapi 5's own relation field. */
export function StockPicker({ info, field, name, slots, Rows, ...props }: StockPickerProps) {
  const { id, placeholder, mainField, openCreateForm, inputRef } = props;
  const picker = usePicker(name, field);
  const { session, withRelation } = picker;
  const { relations } = session;
  const disabled = props.disabled || picker.locked;
  const isReady = Boolean(picker.main) && !disabled;
  useEffect(() => inputRef(isReady ? document.getElementById(id) : null), [inputRef, isReady, id]);
  const rows = useSessionSelector(({ formContext }) => {
    const relation = relations.atPath(name);
    const inComponent = Boolean(relation?.picker.componentPath.length);
    return {
      saved: relation?.saved.map(({ id, ref, label, locale, status }) =>
        titled({ id, ref, label, locale, status }),
      ),
      holderId: inComponent ? relation?.itemId?.toString() : formContext?.form.ref,
      cloning: Boolean(formContext?.form.needsAllLinks),
    };
  });

  // Strapi loads its rows when it sees fit, and may find that another editor has changed them.
  const onLoaded = (ids: number[]) =>
    withRelation(({ picker, itemId, saved, unloaded }, formContext) => {
      const known = new Set(saved.map((link) => link.id));
      if (unloaded && ids.length > saved.length)
        relations.saved.loadMore(formContext, picker, itemId, LINKS_PAGE_SIZE);
      else if (ids.some((each) => !known.has(each)) || (!ids.length && saved.length))
        relations.saved.reload(formContext);
    });
  const onTargetChanged = (ref: string) =>
    withRelation(({ picker, saved, entries }, formContext) => {
      const isChanged = (link: { ref: string }) => link.ref === ref;
      if (saved.some(isChanged)) return relations.saved.reload(formContext);
      if (!entries.some(isChanged)) return;
      const body = { picker: picker.key, refs: [ref], ...localeAndStatus(formContext) };
      session.requests.send(
        () => callApi(info.uid, 'entries', body),
        ({ entries: [entry] }) =>
          withRelation((relation, now) => {
            const links = relation.entries.map((link) => (entry && isChanged(link) ? entry : link));
            relations.write(now, relation, links);
          }),
      );
    });

  return (
    <>
      {createPortal(<Helpers {...{ info, picker, disabled }} />, slots.above)}
      {createPortal(
        <div id={session.elementId(name)}>
          <PickerBox {...{ info, picker, disabled, id, placeholder, mainField, openCreateForm }} />
        </div>,
        slots.box,
      )}
      {createPortal(<PickerNotes {...{ picker, disabled, id }} />, slots.below)}
      <Rows
        {...rows}
        {...{ onLoaded, onTargetChanged }}
        saved={rows.saved ?? []}
        isEmpty={Boolean(picker.main) && !picker.count}
        locked={picker.locked && !props.disabled}
      />
    </>
  );
}
