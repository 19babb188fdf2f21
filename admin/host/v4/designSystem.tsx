import {
  Checkbox,
  Combobox,
  ContentLayout,
  Field,
  FieldError,
  FieldHint,
  FieldInput,
  FieldLabel,
  Flex,
  HeaderLayout,
  IconButton,
  Main,
  Radio,
  RadioGroup,
  Status,
} from '@strapi/design-system';
import { SettingsPageTitle } from '@strapi/helper-plugin';
import { type ReactElement, useId } from 'react';
import { Link } from 'react-router-dom';
import type { DesignSystem, RadiosProps } from '../DesignSystem';

function Radios({ label, options, onChange, disabled, name, value }: RadiosProps) {
  const id = useId();
  return (
    <RadioGroup
      labelledBy={id}
      name={name}
      value={value}
      onChange={(event: { target: { value: string } }) => onChange(event.target.value)}
    >
      <span id={id} hidden>
        {label}
      </span>
      <Flex direction="column" alignItems="flex-start" gap={2}>
        {options.map((option) => (
          <Radio key={option.value} value={option.value} disabled={disabled}>
            {option.label}
          </Radio>
        ))}
      </Flex>
    </RadioGroup>
  );
}

export const designSystem: DesignSystem = {
  FormField: ({ label, labelAction, children, ...field }) => (
    <Field {...field}>
      <Flex direction="column" alignItems="stretch" gap={1}>
        <FieldLabel action={labelAction as ReactElement}>{label}</FieldLabel>
        {children}
        <FieldHint />
        <FieldError />
      </Flex>
    </Field>
  ),
  Combobox: ({ invalid, ...props }) => (
    <Combobox {...props} error={invalid} autocomplete="none" value="" />
  ),
  Input: (props) => <FieldInput {...props} />,
  Radios,
  Checkbox: ({ checked, onChange, ...props }) => (
    <Checkbox {...props} value={checked} onValueChange={onChange} />
  ),
  IconButton: ({ children, ...props }) => (
    <IconButton {...props} icon={children} borderWidth={0} background="transparent" />
  ),
  Status: (props) => <Status {...props} size="S" showBullet={false} />,
  Link,
  Page: ({ title, subtitle, children }) => (
    <Main>
      <SettingsPageTitle name={title} />
      <HeaderLayout title={title} subtitle={subtitle} />
      <ContentLayout>{children}</ContentLayout>
    </Main>
  ),
};
