import { useField } from '@strapi/design-system';
import { useFocusInputField } from '@strapi/strapi/admin';
import { Component, type ReactNode, useEffect, useLayoutEffect, useMemo, useState } from 'react';
import { useLocation, useNavigate } from 'react-router-dom';
import { warn } from '../../base/warn';
import type { StockPickerProps, StockRowsProps } from '../Extensions';
import { useCreateForm } from './createForm';
import { findStockField, type StockField, swappedRootOf, watchStockBox } from './stockFieldDom';
import { StockRows } from './StockRows';
import { type StockInputProps, swap, type SwapContent } from './swapProps';

/** Gives a function that has every form use the plugin's own field from now on. */
function useFallBack() {
  const navigate = useNavigate();
  const { pathname, search, hash, state } = useLocation();
  return (...details: unknown[]) => {
    if (!swap.works) return;
    swap.works = false;
    warn(
      "Pickers use the plugin's own field: this version of Strapi builds its relation field in an unknown way.",
      ...details,
    );
    // Going to the same address has the page read its layout again, and keeps the form's values.
    navigate({ pathname, search, hash }, { replace: true, state });
  };
}

class Boundary extends Component<{ onError(error: unknown): void; children: ReactNode }> {
  state = { failed: false };

  static getDerivedStateFromError = () => ({ failed: true });

  componentDidCatch(error: unknown) {
    this.props.onError(error);
  }

  render() {
    return this.state.failed ? null : this.props.children;
  }
}

/**
 * Is mounted inside Strapi's box, and falls back if `SwappedBox` cannot take that over. It passes on
 * the focus events by which the preview page highlights a field.
 */
export function InStockBox({ onFocus, onBlur }: StockInputProps) {
  const fallBack = useFallBack();
  const [element, setElement] = useState<Element | null>(null);
  useEffect(() => {
    if (!element?.isConnected) return undefined;
    const root = swappedRootOf(element);
    if (!root) return fallBack();
    const listening = new AbortController();
    root.addEventListener('focusin', () => onFocus?.(), listening);
    root.addEventListener('focusout', () => onBlur?.(), listening);
    return () => listening.abort();
  });
  return <span ref={setElement} />;
}

/** Is mounted beside the label of Strapi's relation field, and puts the plugin's parts into it. */
export function SwappedBox(content: SwapContent) {
  const { id = '', name = '' } = useField('annotations');
  const fallBack = useFallBack();
  const [marker, setMarker] = useState<Element | null>(null);
  const [stock, setStock] = useState<StockField>();
  const [defeated, setDefeated] = useState(false);

  useLayoutEffect(() => {
    const root = marker && findStockField(marker, id);
    if (!root) return undefined;
    return watchStockBox(root, setStock, () => setDefeated(true));
  }, [marker, id]);
  useEffect(() => {
    if (defeated) fallBack();
  });

  return (
    <span hidden ref={setMarker}>
      {stock && (
        <Boundary onError={fallBack}>
          <Parts {...{ content, stock, id, name }} />
        </Boundary>
      )}
    </span>
  );
}

interface PartsProps {
  content: SwapContent;
  stock: StockField;
  id: string;
  name: string;
}

function Parts({ content, stock: { slots, disabled, whole }, id, name }: PartsProps) {
  const { StockPicker, info, field, mainField, placeholder } = content;
  const openCreateForm = useCreateForm(id, field.target ?? '');
  const inputRef = useFocusInputField<HTMLElement>(name) as StockPickerProps['inputRef'];
  const Rows = useMemo(
    () =>
      function Rows(props: StockRowsProps) {
        return <StockRows {...props} {...{ content, name, whole }} />;
      },
    [content, name, whole],
  );
  return (
    <StockPicker
      {...{ info, field, mainField, name, id, placeholder, disabled, slots, openCreateForm, Rows }}
      inputRef={inputRef}
    />
  );
}
