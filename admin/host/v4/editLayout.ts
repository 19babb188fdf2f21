import { useCMEditViewDataManager } from '@strapi/helper-plugin';
import { useEffect } from 'react';
import { useDispatch } from 'react-redux';
import type { Row } from '../../../core/layout/planLayout';
import { fieldOf } from '../../../core/model/fields';
import type { EditLayoutPlan, CellContent, Extensions } from '../Host';
import {
  type AnnotatedOptions,
  escapeMessage,
  CELL_TYPE,
  hasCreateLayout,
  isCreating,
} from '../hooks';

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
  pluginOptions?: AnnotatedOptions;
  layouts: { edit: LayoutField[][] };
}

interface Payload {
  layout: { contentType: TypeLayout; components: Record<string, TypeLayout> };
}

function pluginRow(plan: EditLayoutPlan, row: Row): LayoutField[] {
  const cellContent: CellContent =
    row.kind === 'anchor' ? { kind: 'anchor', plan } : { kind: 'blank' };
  const { anchorField = '', model } = plan;
  // A name that is not one of the type's attributes crashes the page.
  const names =
    model.kind === 'component' ? { name: anchorField } : { name: 'id', keys: anchorField };
  return [
    {
      ...names,
      size: 12,
      fieldSchema: { type: CELL_TYPE, cellContent },
      metadatas: { label: '', visible: true },
    },
  ];
}

function changed(plan: EditLayoutPlan, field: LayoutField): LayoutField {
  const { info, model } = plan;
  const { locked, ownInput, ...texts } = plan.changes(field.name);
  const cellContent: CellContent = {
    kind: 'field',
    info,
    model,
    field: fieldOf(model, field.name),
  };
  const messages = Object.entries(texts).flatMap(([key, text]) =>
    text === undefined ? [] : [[key, escapeMessage(text)]],
  );
  return {
    ...field,
    metadatas: {
      ...field.metadatas,
      ...Object.fromEntries(messages),
      ...(locked && { editable: false }),
    },
    ...(ownInput && {
      fieldSchema: { ...field.fieldSchema, type: CELL_TYPE, customField: undefined, cellContent },
    }),
  };
}

let latest: { payload: Payload; creating: boolean } | undefined;

/** Strapi does not run the hook again when a new entry is saved, and the entry may have another layout. */
export function useLayoutAfterCreating(extensions: Extensions) {
  const dispatch = useDispatch();
  const { isCreatingEntry } = useCMEditViewDataManager();
  useEffect(() => {
    if (isCreatingEntry || !latest?.creating) return;
    const { payload } = latest;
    const info = payload.layout.contentType.pluginOptions?.annotationsInfo;
    if (!info || !hasCreateLayout(info)) return;
    dispatch({
      type: 'ContentManager/EditViewLayoutManager/SET_LAYOUT',
      ...changeEditLayout(extensions)(payload),
    });
  }, [isCreatingEntry, dispatch, extensions]);
}

export const changeEditLayout =
  ({ planEditLayout }: Extensions) =>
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
      const plan = planEditLayout(info, type.uid, labelled, creating ? 'create' : 'edit', false);
      if (!plan) return type;
      const byName = new Map(stock.flat().map((field) => [field.name, field]));
      const edit = plan.blocks.flat().map((row) =>
        row.kind === 'fields'
          ? row.fields.flatMap(({ name, size }) => {
              const field = byName.get(name);
              return field ? { ...changed(plan, field), size } : [];
            })
          : pluginRow(plan, row),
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
