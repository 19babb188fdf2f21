import { useCMEditViewDataManager } from '@strapi/helper-plugin';
import { useEffect } from 'react';
import { useDispatch } from 'react-redux';
import type { Row } from '../../../core/layout/planLayout';
import { fieldOf } from '../../../core/model/fields';
import type { Arrangement, Marker, Parts } from '../Host';
import { type Annotated, asMessage, CELL_TYPE, changesOnCreating, isCreating } from '../shared';

interface LayoutField {
  name: string;
  /** The name that Strapi checks rights by; on the entry itself it may differ from `name`. */
  keys?: string;
  size: number;
  fieldSchema: object;
  metadatas: {
    label?: string;
    description?: string;
    placeholder?: string;
    editable?: boolean;
    visible?: boolean;
  };
}

interface TypeLayout {
  uid: string;
  pluginOptions?: Annotated;
  layouts: { edit: LayoutField[][] };
}

interface Payload {
  layout: { contentType: TypeLayout; components: Record<string, TypeLayout> };
}

function ownRow(arrangement: Arrangement, row: Row): LayoutField[] {
  const marker: Marker =
    row.kind === 'anchor' ? { kind: 'anchor', arrangement } : { kind: 'blank' };
  const { anchorField = '', model } = arrangement;
  // A name that is not one of the type's attributes crashes the page.
  const names =
    model.kind === 'component' ? { name: anchorField } : { name: 'id', keys: anchorField };
  return [
    {
      ...names,
      size: 12,
      fieldSchema: { type: CELL_TYPE, marker },
      metadatas: { label: '', visible: true },
    },
  ];
}

function changed(arrangement: Arrangement, field: LayoutField): LayoutField {
  const { info, model } = arrangement;
  const { locked, ownInput, ...texts } = arrangement.changes(field.name);
  const marker: Marker = { kind: 'field', info, model, field: fieldOf(model, field.name) };
  const messages = Object.entries(texts).flatMap(([key, text]) =>
    text === undefined ? [] : [[key, asMessage(text)]],
  );
  return {
    ...field,
    metadatas: {
      ...field.metadatas,
      ...Object.fromEntries(messages),
      ...(locked && { editable: false }),
    },
    ...(ownInput && {
      fieldSchema: { ...field.fieldSchema, type: CELL_TYPE, customField: undefined, marker },
    }),
  };
}

let latest: { payload: Payload; creating: boolean } | undefined;

/** Strapi does not run the hook again when a new entry is saved, and the entry may have another layout. */
export function useLayoutAfterCreating(parts: Parts) {
  const dispatch = useDispatch();
  const { isCreatingEntry } = useCMEditViewDataManager();
  useEffect(() => {
    if (isCreatingEntry || !latest?.creating) return;
    const { payload } = latest;
    const info = payload.layout.contentType.pluginOptions?.annotationsInfo;
    if (!info || !changesOnCreating(info)) return;
    dispatch({
      type: 'ContentManager/EditViewLayoutManager/SET_LAYOUT',
      ...changeEditLayout(parts)(payload),
    });
  }, [isCreatingEntry, dispatch, parts]);
}

export const changeEditLayout =
  ({ arrange }: Parts) =>
  (payload: Payload): Payload => {
    const { contentType, components } = payload.layout;
    const info = contentType.pluginOptions?.annotationsInfo;
    const creating = isCreating(contentType.uid);
    latest = { payload, creating };
    if (!info) return payload;

    const apply = (type: TypeLayout): TypeLayout => {
      const stock = type.layouts.edit;
      const labelled = stock.map((row) =>
        row.map((field) => ({ ...field, label: field.metadatas.label ?? field.name })),
      );
      const arrangement = arrange(info, type.uid, labelled, creating ? 'create' : 'edit', false);
      if (!arrangement) return type;
      const byName = new Map(stock.flat().map((field) => [field.name, field]));
      const edit = arrangement.blocks.flat().map((row) =>
        row.kind === 'fields'
          ? row.fields.flatMap(({ name, size }) => {
              const field = byName.get(name);
              return field ? { ...changed(arrangement, field), size } : [];
            })
          : ownRow(arrangement, row),
      );
      return { ...type, layouts: { ...type.layouts, edit } };
    };
    const changedComponents = Object.fromEntries(
      Object.entries(components).map(([uid, type]) => [uid, apply(type)]),
    );
    return {
      ...payload,
      layout: { ...payload.layout, contentType: apply(contentType), components: changedComponents },
    };
  };
