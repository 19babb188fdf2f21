import type { Row } from '../../../core/layout/planLayout';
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

function ownRow(arrangement: Arrangement, row: Row, index: string): LayoutField[] {
  const marker: Marker = { kind: 'row', arrangement, row };
  const cell = { label: ' ', size: 12, type: CELL_TYPE };
  return [
    {
      ...cell,
      name: arrangement.borrowed ?? '',
      visible: true,
      attribute: { type: 'string', marker },
    },
    // Newer releases key a row by its fields' names, and mount it late unless it has a custom field.
    {
      ...cell,
      name: `~${index}`,
      visible: false,
      attribute: { type: 'string', customField: undefined },
    },
  ];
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
        : ownRow(arrangement, row, `${blockIndex}-${index}`),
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
