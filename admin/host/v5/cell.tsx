import type { EditFieldLayout } from '@strapi/content-manager/strapi-admin';
import { InputRenderer, useField } from '@strapi/strapi/admin';
import type { ComponentProps, ReactNode } from 'react';
import type { CellContent, Extensions } from '../Extensions';

/** Strapi hands a custom input the keys of its field in the layout. */
interface Props extends Pick<
  EditFieldLayout,
  'name' | 'label' | 'placeholder' | 'labelAction' | 'required' | 'disabled'
> {
  attribute: { type: string; enum?: string[]; cellContent: CellContent };
  hint?: ReactNode;
  onFocus?(): void;
  onBlur?(): void;
}

export const cellFor = ({ Cell }: Extensions) =>
  function AnnotatedCell({
    attribute,
    name,
    label,
    hint,
    placeholder,
    labelAction,
    required = false,
    disabled = false,
    onFocus,
    onBlur,
  }: Props) {
    const { value, error, onChange } = useField<unknown>(name);
    const common = { name, label, hint, placeholder, labelAction, required };
    const stock = (locked: boolean) => {
      const options = attribute.enum && {
        options: attribute.enum.map((option) => ({ value: option })),
      };
      const props = {
        ...common,
        ...options,
        onFocus,
        onBlur,
        type: attribute.type,
        disabled: locked,
      };
      return <InputRenderer {...(props as ComponentProps<typeof InputRenderer>)} />;
    };
    return (
      <Cell
        {...common}
        cellContent={attribute.cellContent}
        disabled={disabled}
        value={value}
        error={error}
        onChange={(next) => onChange(name, next)}
        stock={stock}
      />
    );
  };
