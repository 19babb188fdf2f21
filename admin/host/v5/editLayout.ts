import { fieldOf } from '../../../core/model/fields';
import type { EditLayoutPlan, CellContent, Extensions } from '../Host';
import {
  adminLanguage,
  type AnnotatedOptions,
  escapeMessage,
  CELL_TYPE,
  hasCreateLayout,
  isCreating,
  memoized,
} from '../hooks';

interface LayoutField {
  name: string;
  label: string;
  size: number;
  type: string;
  visible?: boolean;
  disabled?: boolean;
  hint?: string;
  placeholder?: string;
  attribute: object;
}

interface EditLayout {
  layout: LayoutField[][][];
  components: Record<string, { layout: LayoutField[][] }>;
  options: AnnotatedOptions;
}

// Newer releases mount a row late unless it has a custom field.
const ATTRIBUTE = { type: 'string', customField: undefined };
const CELL = { label: ' ', size: 12, type: CELL_TYPE, visible: true };

/**
 * An empty cell. Strapi runs every input again on each keystroke, but hardly any of one whose condition
 * fails. The name is its own, because newer releases key cards and rows by their fields' names.
 */
const blankCell = (place: string): LayoutField => ({
  ...CELL,
  name: `~${place}`,
  attribute: { ...ATTRIBUTE, conditions: { visible: { '==': [0, 1] } } },
});

function anchorCell(plan: EditLayoutPlan): LayoutField {
  const cellContent: CellContent = { kind: 'anchor', plan };
  return { ...CELL, name: plan.anchorField ?? '', attribute: { ...ATTRIBUTE, cellContent } };
}

function changed(plan: EditLayoutPlan, field: LayoutField): LayoutField {
  const { info, model } = plan;
  const {
    label,
    description = field.hint,
    placeholder = field.placeholder,
    locked,
    ownInput,
  } = plan.changes(field.name);
  const cellContent: CellContent = {
    kind: 'field',
    info,
    model,
    field: fieldOf(model, field.name),
  };
  return {
    ...field,
    label: label === undefined ? field.label : escapeMessage(label),
    hint: description,
    placeholder,
    disabled: field.disabled || locked,
    ...(ownInput && {
      type: CELL_TYPE,
      attribute: { ...field.attribute, customField: undefined, cellContent },
    }),
  };
}

function panels(plan: EditLayoutPlan, stock: LayoutField[][]): LayoutField[][][] {
  const byName = new Map(stock.flat().map((field) => [field.name, field]));
  return plan.blocks.map((block, blockIndex) =>
    block.map((row, index) =>
      row.kind === 'fields'
        ? row.fields.flatMap(({ name, size }) => {
            const field = byName.get(name);
            return field ? { ...changed(plan, field), size } : [];
          })
        : [
            ...(row.kind === 'anchor' ? [anchorCell(plan)] : []),
            blankCell(`${blockIndex}-${index}`),
          ],
    ),
  );
}

export function changeEditLayout({ planEditLayout }: Extensions) {
  const cached = memoized<EditLayout, EditLayout>();
  return (payload: { layout: EditLayout }) => {
    const stock = payload.layout;
    const info = stock.options.annotationsInfo;
    // "Configure the view" would save the plugin's rows, and the history page draws its own inputs.
    if (!info || /\/(configurations\/\w+|history)$/.test(location.pathname)) return payload;

    const forView = (view: 'create' | 'edit') =>
      cached(stock, `${view}/${adminLanguage()}`, () => {
        const apply = (uid: string, rows: LayoutField[][]) => {
          const plan = planEditLayout(info, uid, rows, view, true);
          return plan && panels(plan, rows);
        };
        const components = Object.entries(stock.components).map(([uid, component]) => [
          uid,
          { ...component, layout: apply(uid, component.layout)?.flat() ?? component.layout },
        ]);
        return {
          ...stock,
          layout: apply(info.uid, stock.layout.flat()) ?? stock.layout,
          components: Object.fromEntries(components),
        };
      });
    const current = () => forView(isCreating(info.uid) ? 'create' : 'edit');
    // The hook does not run again when a new entry is saved and the page goes on to edit it. Every
    // input reads the layout on each keystroke, so only a layout that can change looks at the address.
    const layout = cached(stock, adminLanguage(), () =>
      hasCreateLayout(info)
        ? {
            ...current(),
            get layout() {
              return current().layout;
            },
            get components() {
              return current().components;
            },
          }
        : forView('edit'),
    );
    return { ...payload, layout };
  };
}
