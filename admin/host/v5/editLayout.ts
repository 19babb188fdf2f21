import type { Block, Row } from '../../../core/layout/planLayout';
import { fieldOf } from '../../../core/model/fields';
import type { Arrangement, Marker, Parts } from '../Host';
import {
  adminLanguage,
  type Annotated,
  asMessage,
  CELL_TYPE,
  isCreating,
  memoized,
} from '../shared';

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
  options: Annotated;
}

/** Newer releases key cards and rows by their fields' names, and all the plugin's rows borrow one name. */
function mayShareKey({ model, borrowed }: Arrangement, block: Block) {
  const alike = block.filter(
    (row) => row.kind !== 'fields' || row.fields.every(({ name }) => name === borrowed),
  );
  return model.kind === 'component' || alike.length > 1 || block.length === 1;
}

function ownRow(arrangement: Arrangement, block: Block, row: Row, index: string): LayoutField[] {
  const marker: Marker = { kind: 'row', arrangement, row };
  const cell = { label: ' ', size: 12, type: CELL_TYPE };
  // Newer releases mount a row late unless it has a custom field.
  const attribute = { type: 'string', customField: undefined };
  const own = {
    ...cell,
    name: arrangement.borrowed ?? '',
    visible: true,
    attribute: { ...attribute, marker },
  };
  // Strapi draws each cell again on every keystroke, so one is added only where it is needed.
  return mayShareKey(arrangement, block)
    ? [own, { ...cell, name: `~${index}`, visible: false, attribute }]
    : [own];
}

function changed(arrangement: Arrangement, field: LayoutField): LayoutField {
  const { info, model } = arrangement;
  const {
    label,
    description = field.hint,
    placeholder = field.placeholder,
    locked,
    ownInput,
  } = arrangement.changes(field.name);
  const marker: Marker = { kind: 'field', info, model, field: fieldOf(model, field.name) };
  return {
    ...field,
    label: label === undefined ? field.label : asMessage(label),
    hint: description,
    placeholder,
    disabled: field.disabled || locked,
    ...(ownInput && {
      type: CELL_TYPE,
      attribute: { ...field.attribute, customField: undefined, marker },
    }),
  };
}

function panels(arrangement: Arrangement, stock: LayoutField[][]): LayoutField[][][] {
  const byName = new Map(stock.flat().map((field) => [field.name, field]));
  return arrangement.blocks.map((block, blockIndex) =>
    block.map((row, index) =>
      row.kind === 'fields'
        ? row.fields.flatMap(({ name, size }) => {
            const field = byName.get(name);
            return field ? { ...changed(arrangement, field), size } : [];
          })
        : ownRow(arrangement, block, row, `${blockIndex}-${index}`),
    ),
  );
}

export function changeEditLayout({ arrange }: Parts) {
  const cached = memoized<EditLayout, EditLayout>();
  return (payload: { layout: EditLayout }) => {
    const stock = payload.layout;
    const info = stock.options.annotationsInfo;
    // "Configure the view" would save the plugin's rows, and the history page draws its own inputs.
    if (!info || /\/(configurations\/\w+|history)$/.test(location.pathname)) return payload;

    const forView = (view: 'create' | 'edit') =>
      cached(stock, `${view}/${adminLanguage()}`, () => {
        const apply = (uid: string, rows: LayoutField[][]) => {
          const arrangement = arrange(info, uid, rows, view, true);
          return arrangement && panels(arrangement, rows);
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
    // The hook does not run again when a new entry is saved and the page goes on to edit it.
    const layout = {
      ...current(),
      get layout() {
        return current().layout;
      },
      get components() {
        return current().components;
      },
    };
    return { ...payload, layout };
  };
}
