import { useCMEditViewDataManager } from '@strapi/helper-plugin';
import { useEffect } from 'react';
import { useDispatch } from 'react-redux';
import type { Row } from '../../../core/layout/planLayout';
import { fieldOf } from '../../../core/model/fields';
import { CELL_TYPE, hasCreateLayout } from '../editView';
import type { CellContent, EditLayoutPlan, Extensions } from '../Extensions';
import { annotationsIn, withDefaults } from '../hooks';
import { escapeMessage } from '../language';
import { isCreating } from '../urls';
import type { ComponentLayout, ContentTypeLayout, EditLayoutField } from './strapiTypes';

/**
 * A field of Strapi's layout, or one of the plugin's cells, whose type Strapi's own union does not
 * have.
 */
interface LayoutField extends Omit<EditLayoutField, 'fieldSchema'> {
  /** The name that Strapi checks rights by. On the entry itself it may differ from `name`. */
  keys?: string;
  fieldSchema: object;
}

interface Payload {
  layout: { contentType: ContentTypeLayout; components: Record<string, ComponentLayout> };
}

/** The cell of the anchor, or an empty one for a heading, the tabs or a computed value. */
function pluginCell(plan: EditLayoutPlan, row: Row): LayoutField {
  const cellContent: CellContent =
    row.kind === 'anchor' ? { kind: 'anchor', plan } : { kind: 'blank' };
  const { anchorField = '', model } = plan;
  // A name that is not one of the type's attributes crashes the page.
  const names =
    model.kind === 'component' ? { name: anchorField } : { name: 'id', keys: anchorField };
  return {
    ...names,
    size: 12,
    fieldSchema: { type: CELL_TYPE, cellContent },
    metadatas: { label: '', visible: true },
  };
}

function changedField(plan: EditLayoutPlan, field: LayoutField): LayoutField {
  const { info, model } = plan;
  const { locked, ownInput, ...texts } = plan.changes(field.name);
  const cellContent: CellContent = {
    kind: 'field',
    info,
    model,
    field: fieldOf(model, field.name),
    mainField: field.metadatas.mainField?.name,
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

/** What the hook was last called with. */
let latest: { payload: Payload; creating: boolean } | undefined;

/**
 * Strapi does not run the hook again when a new entry is saved, and the entry may have another
 * layout.
 */
export function useLayoutAfterCreating(extensions: Extensions) {
  const dispatch = useDispatch();
  const { isCreatingEntry } = useCMEditViewDataManager();
  useEffect(() => {
    if (isCreatingEntry || !latest?.creating) return;
    const { payload } = latest;
    const info = annotationsIn(payload.layout.contentType.pluginOptions);
    if (!info || !hasCreateLayout(info)) return;
    dispatch({
      type: 'ContentManager/EditViewLayoutManager/SET_LAYOUT',
      ...changeEditLayout(extensions)(payload),
    });
  }, [isCreatingEntry, dispatch, extensions]);
}

export const changeEditLayout =
  ({ planEditLayout, startValues }: Extensions) =>
  (payload: Payload) => {
    const { contentType, components } = payload.layout;
    const info = annotationsIn(contentType.pluginOptions);
    const creating = isCreating(contentType.uid);
    latest = { payload, creating };
    if (!info) return payload;

    const apply = (type: ContentTypeLayout | ComponentLayout) => {
      const stock = type.layouts.edit;
      const labelled = stock.map((row) =>
        row.map((field) => ({ ...field, label: field.metadatas.label ?? field.name })),
      );
      const plan = planEditLayout(info, type.uid, labelled, creating ? 'create' : 'edit', false);
      if (!plan) return type;
      const byName = new Map(stock.flat().map((field) => [field.name, field]));
      const edit = plan.blocks.flat().map((row) =>
        row.kind === 'fields'
          ? row.fields.map(({ name, size }) => {
              const field = byName.get(name);
              return { ...(field ? changedField(plan, field) : pluginCell(plan, row)), size };
            })
          : [pluginCell(plan, row)],
      );
      return { ...type, layouts: { ...type.layouts, edit } };
    };
    const changedComponents = Object.fromEntries(
      Object.entries(components).map(([uid, type]) => [uid, apply(type)]),
    );
    const attributes = withDefaults(contentType.attributes, startValues(info));
    return {
      ...payload,
      layout: {
        ...payload.layout,
        contentType: { ...apply(contentType), attributes },
        components: changedComponents,
      },
    };
  };
