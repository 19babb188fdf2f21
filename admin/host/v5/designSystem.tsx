import { Checkbox, Combobox, Field, IconButton, Radio, Status } from '@strapi/design-system';
import { Layouts, Page } from '@strapi/strapi/admin';
import { Link } from 'react-router-dom';
import type { DesignSystem } from '../DesignSystem';

export const designSystem: DesignSystem = {
  FormField: ({ label, labelAction, children, ...field }) => (
    <Field.Root {...field}>
      <Field.Label action={labelAction}>{label}</Field.Label>
      {children}
      <Field.Hint />
      <Field.Error />
    </Field.Root>
  ),
  Combobox: ({ invalid, ...props }) => (
    <Combobox {...props} hasError={invalid} autocomplete="none" value="" />
  ),
  Input: (props) => <Field.Input {...props} />,
  Radios: ({ label, options, onChange, ...group }) => (
    <Radio.Group {...group} aria-label={label} onValueChange={onChange}>
      {options.map((option) => (
        <Radio.Item key={option.value} value={option.value}>
          {option.label}
        </Radio.Item>
      ))}
    </Radio.Group>
  ),
  loadMenu: async () => (await import('./menu')).CellMenu,
  Checkbox: ({ onChange, ...props }) => (
    <Checkbox {...props} onCheckedChange={(checked: unknown) => onChange(checked === true)} />
  ),
  IconButton: (props) => <IconButton {...props} type="button" variant="ghost" size="S" />,
  Status: (props) => <Status {...props} size="S" />,
  Link: (props) => <Link {...props} />,
  Page: ({ title, subtitle, children }) => (
    <Page.Main>
      <Page.Title>{title}</Page.Title>
      <Layouts.Header title={title} subtitle={subtitle} />
      <Layouts.Content>{children}</Layouts.Content>
    </Page.Main>
  ),
};
