import type { EditFieldLayout, EditLayout } from '@strapi/content-manager/strapi-admin';
import { fieldOf } from '../../../core/model/fields';
import { memoized } from '../../base/memoized';
import { CELL_TYPE, hasCreateLayout } from '../editView';
import type { CellContent, EditLayoutPlan, Extensions } from '../Extensions';
import { annotationsIn } from '../hooks';
import { adminLanguage, escapeMessage } from '../language';
import { isConfigurationOrHistory, isCreating } from '../urls';
import { swap, swapProps } from './swapProps';

/**
 * A field of Strapi's layout, or one of the plugin's cells, whose type Strapi's own union does not
 * have.
 */
type LayoutField = Omit<EditFieldLayout, 'type' | 'attribute'> & {
  type: string;
  attribute: object;
};

/** Strapi's layout, with the plugin's cells among its fields. */
interface ChangedLayout extends Omit<EditLayout, 'layout' | 'components'> {
  layout: LayoutField[][][];
  components: Record<string, { layout: LayoutField[][] }>;
}

// Newer releases mount a row late unless it has a custom field.
const ATTRIBUTE = { type: 'string', customField: undefined };
const CELL = { label: ' ', size: 12, type: CELL_TYPE, visible: true };

/**
 * An empty cell. Strapi renders every input again on each keystroke, but skips most of that work
 * for a field whose condition fails. Each cell has a unique name, because newer releases key cards
 * and rows by their fields' names.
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

function changedField(
  plan: EditLayoutPlan,
  field: LayoutField,
  StockPicker: Extensions['StockPicker'],
): LayoutField {
  const { info, model } = plan;
  const {
    label,
    description = field.hint,
    placeholder = field.placeholder,
    locked,
    ownInput,
  } = plan.changes(field.name);
  const content = {
    info,
    model,
    field: fieldOf(model, field.name),
    mainField: field.mainField?.name,
  };
  const changed = {
    ...field,
    label: label === undefined ? field.label : escapeMessage(label),
    hint: description,
    placeholder,
    disabled: field.disabled || locked,
  };
  if (!ownInput) return changed;
  if (field.type === 'relation' && StockPicker) {
    return {
      ...changed,
      ...swapProps({ ...content, placeholder, StockPicker }, field.labelAction),
    };
  }
  const cellContent: CellContent = { kind: 'field', ...content };
  return {
    ...changed,
    type: CELL_TYPE,
    attribute: { ...field.attribute, customField: undefined, cellContent },
  };
}

function panels(
  plan: EditLayoutPlan,
  stock: LayoutField[][],
  StockPicker: Extensions['StockPicker'],
): LayoutField[][][] {
  const byName = new Map(stock.flat().map((field) => [field.name, field]));
  return plan.blocks.map((block, blockIndex) =>
    block.map((row, index) =>
      row.kind === 'fields'
        ? row.fields.map(({ name, size }) => {
            const field = byName.get(name);
            // A computed value is drawn into an empty cell.
            return { ...(field ? changedField(plan, field, StockPicker) : blankCell(name)), size };
          })
        : [
            ...(row.kind === 'anchor' ? [anchorCell(plan)] : []),
            blankCell(`${blockIndex}-${index}`),
          ],
    ),
  );
}

export function changeEditLayout({ planEditLayout, StockPicker }: Extensions) {
  // The hook runs many times per page, and a new layout object would remount the form.
  const cached = memoized<EditLayout, ChangedLayout>();
  return (payload: { layout: EditLayout }): { layout: ChangedLayout } => {
    const stock = payload.layout;
    const info = annotationsIn(stock.options);
    // "Configure the view" would save the plugin's rows, and the history page draws its own inputs.
    if (!info || isConfigurationOrHistory()) return payload;

    const forView = (view: 'create' | 'edit') =>
      cached(stock, `${view}/${adminLanguage()}/${swap.works}`, () => {
        const apply = (uid: string, rows: LayoutField[][]) => {
          const plan = planEditLayout(info, uid, rows, view, true);
          return plan && panels(plan, rows, swap.works ? StockPicker : undefined);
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
    // The hook does not run again when a new entry is saved and the page goes on to edit it, or when
    // the pickers fall back to the plugin's own field. Every input reads the layout on each
    // keystroke, so only a layout that has a form for new entries looks at the address.
    const layout = cached(stock, adminLanguage(), () => {
      const varies = hasCreateLayout(info);
      let last: { key: string; layout: ChangedLayout } | undefined;
      const current = () => {
        const view = varies && isCreating(info.uid) ? 'create' : 'edit';
        const key = `${view}/${swap.works}`;
        if (last?.key !== key) last = { key, layout: forView(view) };
        return last.layout;
      };
      return {
        ...current(),
        get layout() {
          return current().layout;
        },
        get components() {
          return current().components;
        },
      };
    });
    return { ...payload, layout };
  };
}
