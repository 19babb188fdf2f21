import { useField } from '@strapi/design-system';
import { forwardRef, type ReactNode } from 'react';
import type { Model } from '../../../core/model/models';
import { Store, useStore } from '../../base/Store';
import { warn } from '../../base/warn';
import type { Extensions, StockPickerProps } from '../Extensions';

/**
 * Strapi 5's relation field spreads the keys of its layout field onto its search box, last. These
 * keys take that box out of use and mount `SwappedBox`, which puts the plugin's in its place. The
 * rest of the field stays Strapi's: the modal, dragging and paging.
 */

export interface SwapContent extends Pick<
  StockPickerProps,
  'info' | 'field' | 'mainField' | 'placeholder'
> {
  model: Model;
  StockPicker: NonNullable<Extensions['StockPicker']>;
}

/** `works` turns false if this release of Strapi builds its field in another way. */
export const swap = { works: true };

export const STOCK_BOX_CLASS = 'annotations-stock-box';

/** By the id of its field, an element inside Strapi's "Create a relation" option. */
export const createHandles = new Map<string | undefined, HTMLElement>();

/** Strapi mounts its option also while the list is closed, and a click on this reaches it. */
function CreateHandle() {
  const { id } = useField('annotations');
  return (
    <span
      ref={(element) => void (element ? createHandles.set(id, element) : createHandles.delete(id))}
    />
  );
}

/** The code that is not part of the admin's first load. */
const code = new Store<typeof import('./SwappedBox') | undefined>(undefined);

function LabelAction({ content }: { content: SwapContent }) {
  const swapped = useStore(code);
  return swapped ? <swapped.SwappedBox {...content} /> : null;
}

export interface StockInputProps {
  onFocus?(): void;
  onBlur?(): void;
}

/** Stands in for the input of Strapi's box, so that the field has only one. */
const NoInput = forwardRef(function NoInput(props: StockInputProps, _ref) {
  const swapped = useStore(code);
  return swapped ? <swapped.InStockBox {...props} /> : null;
});

/** The key under which a row of Strapi's gets the plugin's label. A row's ids must stay as they are. */
export const labelKeyOf = ({ mainField }: SwapContent) =>
  !mainField || ['id', 'documentId'].includes(mainField) ? 'annotationsLabel' : mainField;

export function swapProps(content: SwapContent, labelAction: ReactNode) {
  if (!code.value)
    import('./SwappedBox').then(
      (loaded) => code.set(loaded),
      (error) => warn("The pickers' code could not be loaded.", error),
    );
  return {
    // The hint would do as well, but an error unmounts it.
    labelAction: (
      <>
        {labelAction}
        <LabelAction content={content} />
      </>
    ),
    mainField: { type: 'string' as const, name: labelKeyOf(content) },
    className: STOCK_BOX_CLASS,
    as: NoInput,
    creatableStartIcon: <CreateHandle />,
    // This stops Strapi's own searches.
    isRelatedToCurrentDocument: false,
  };
}
