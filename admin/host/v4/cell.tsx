import { GenericInput } from '@strapi/helper-plugin';
import { type ComponentProps, forwardRef, type ReactNode } from 'react';
import { type MessageDescriptor, useIntl } from 'react-intl';
import type { CellContent, Extensions } from '../Host';
import { escapeMessage } from '../hooks';

interface Props {
  attribute: { cellContent: CellContent; default?: unknown };
  name: string;
  intlLabel: MessageDescriptor;
  hint?: ReactNode;
  placeholder?: MessageDescriptor;
  labelAction?: ReactNode;
  required?: boolean;
  disabled?: boolean;
  error?: string;
  value?: unknown;
  onChange(event: { target: { name: string; type: string; value: unknown } }): void;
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
      const given = {
        ...rest,
        attribute: { ...attribute, type },
        type: INPUT_TYPES[type] ?? type,
        step: type === 'decimal' || type === 'float' ? 0.01 : 1,
        isNullable: type === 'boolean' && (attribute.default ?? null) === null,
        error: error && escapeMessage(error),
        disabled: locked,
      };
      return <GenericInput {...(given as unknown as ComponentProps<typeof GenericInput>)} />;
    };
    // The form holds a JSON field as its text.
    const isJson = type === 'json';
    return (
      <Cell
        {...{ cellContent, name, hint, labelAction, required, disabled, stock }}
        label={intlLabel.id ? formatMessage(intlLabel) : name}
        placeholder={placeholder && formatMessage(placeholder)}
        error={error || undefined}
        value={isJson ? parsed(value) : value}
        onChange={(next) =>
          onChange({
            target: { name, type: 'annotations', value: isJson ? JSON.stringify(next) : next },
          })
        }
      />
    );
  });

function parsed(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}
