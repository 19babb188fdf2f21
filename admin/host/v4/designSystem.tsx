import {
  Box,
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
  Typography,
} from '@strapi/design-system';
import { SettingsPageTitle } from '@strapi/helper-plugin';
import { Children, type ReactElement, useId } from 'react';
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
  Combobox: ({ invalid, children, ...props }) => (
    <Combobox {...props} error={invalid} autocomplete="none" value="">
      {children}
      {/* This combobox shows its own message only for options that it filters itself. */}
      {!props.loading && !Children.toArray(children).length && (
        <Box role="option" aria-disabled padding={2} paddingLeft={4}>
          <Typography>{props.noOptionsMessage()}</Typography>
        </Box>
      )}
    </Combobox>
  ),
  Input: (props) => <FieldInput {...props} />,
  Radios,
  loadMenu: async () => (await import('./menu')).CellMenu,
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
