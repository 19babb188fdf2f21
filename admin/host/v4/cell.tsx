import { GenericInput, type GenericInputProps } from '@strapi/helper-plugin';
import { forwardRef, type ReactNode } from 'react';
import { useIntl } from 'react-intl';
import type { CellContent, Extensions } from '../Extensions';
import { escapeMessage } from '../language';

/**
 * Strapi hands a custom input the props of its `GenericInput`, with the hint and the error already
 * formatted.
 */
interface Props extends Omit<GenericInputProps, 'attribute' | 'error'> {
  attribute: { cellContent: CellContent; default?: unknown };
  hint?: ReactNode;
  error?: string;
}

const INPUT_TYPES: Record<string, string> = {
  string: 'text',
  biginteger: 'text',
  text: 'textarea',
  boolean: 'bool',
  enumeration: 'select',
  integer: 'number',
  decimal: 'number',
  float: 'number',
};

export const cellFor = ({ Cell }: Extensions) =>
  // Strapi hands every custom input a ref.
  forwardRef<unknown, Props>(function AnnotatedCell(props, _ref) {
    const { formatMessage } = useIntl();
    const {
      attribute,
      name,
      intlLabel,
      hint,
      placeholder,
      labelAction,
      required = false,
      disabled = false,
      error,
      value,
      onChange,
    } = props;
    const { cellContent } = attribute;
    const type = cellContent.kind === 'field' ? cellContent.field.type : '';
    const stock = (locked: boolean) => {
      const { hint: _, ...rest } = props;
      return (
        <GenericInput
          {...rest}
          attribute={{ ...attribute, type } as GenericInputProps['attribute']}
          type={INPUT_TYPES[type] ?? type}
          step={type === 'decimal' || type === 'float' ? 0.01 : 1}
          isNullable={type === 'boolean' && (attribute.default ?? null) === null}
          error={error && escapeMessage(error)}
          disabled={locked}
        />
      );
    };
    // The form holds a JSON field as its text.
    const isJson = type === 'json';
    return (
      <Cell
        {...{ cellContent, name, hint, labelAction, required, disabled, stock }}
        label={intlLabel.id ? formatMessage(intlLabel) : name}
        placeholder={placeholder && formatMessage(placeholder)}
        error={error || undefined}
        value={isJson ? parseJson(value) : value}
        onChange={(next) =>
          onChange({
            target: { name, type: 'annotations', value: isJson ? JSON.stringify(next) : next },
          })
        }
      />
    );
  });

function parseJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}
