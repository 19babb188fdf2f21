import { host } from '#host';
import { Box, Flex, TextButton } from '@strapi/design-system';
import type { Scalar } from '../../../core/model/conditions';
import { isBlank, listOf, valueType } from '../../../core/model/fields';
import { fieldText } from '../../../core/validation/fieldText';
import { formatOf } from '../../../core/text/formatOf';
import { isAliasIn } from '../../../core/text/timeZones';
import { readTyped } from '../../../core/validation/typedNumber';
import { TIME_ZONE } from '../../lib/evalContext';
import { useTranslation } from '../../lib/messages';
import { type Choice, isSame } from '../Choice';
import { ChoiceSearch } from '../ChoiceSearch';
import type { BuiltInProps } from './BuiltInProps';

/**
 * The choices, and after them each stored value that is no longer one, so that it is shown and
 * kept.
 */
export function useChoicesWithStored({ field, value, choices, listed }: BuiltInProps): Choice[] {
  const { t, language } = useTranslation();
  const stored = listOf(value as Scalar).filter(
    (each) => !isBlank(each) && !choices.some((choice) => isSame(field, choice.value, each)),
  );
  const distinct = choices.filter(
    (choice, index) =>
      !choice.when || choices.findIndex((other) => other.value === choice.value) === index,
  );
  return [
    ...distinct,
    ...stored.map((each) => {
      const label = fieldText(field, each, { language, timeZone: TIME_ZONE }, listed);
      const allowed =
        field.values?.allowOther || !listed.length || isAliasIn(field.values?.source, each);
      return {
        value: each,
        label: allowed ? label : t('values.stale', { value: label }),
      };
    }),
  ];
}

export function Select(props: BuiltInProps) {
  const { id, field, value, placeholder, disabled, invalid, onChange } = props;
  const { t, language } = useTranslation();
  const choices = useChoicesWithStored(props);
  const { allowOther, source } = field.values ?? {};
  const takesNumbers = allowOther && valueType(field) === 'number';
  // A number is typed as the listed ones are shown, so "5" among percentages is 5 %.
  const read = (text: string) => {
    const name = formatOf(field)?.style ?? '';
    return readTyped(text, { field, widget: { name, params: {} }, language });
  };
  const other = (text: string) => {
    if (takesNumbers) return read(text).value ?? undefined;
    return allowOther || isAliasIn(source, text) ? text : undefined;
  };
  const whyNot = (text: string) => {
    const problem = takesNumbers ? read(text).problem : undefined;
    return problem && t(problem.id, problem.values);
  };
  return (
    <ChoiceSearch
      {...{ id, choices, disabled, invalid, other, whyNot }}
      chosen={
        isBlank(value)
          ? undefined
          : choices.find((choice) => isSame(field, choice.value, value))?.label
      }
      placeholder={placeholder || t('picker.choose')}
      onPick={onChange}
      onClear={() => onChange(null)}
    />
  );
}

/** Takes a value away where the control itself cannot. */
export function ClearButton({ value, required, disabled, onChange }: BuiltInProps) {
  const { t } = useTranslation();
  if (isBlank(value) || required || disabled) return null;
  return (
    <TextButton type="button" onClick={() => onChange(null)}>
      {t('clear')}
    </TextButton>
  );
}

export function Radio(props: BuiltInProps) {
  const { id, field, value, label, disabled, onChange } = props;
  const choices = useChoicesWithStored(props);
  return (
    <Flex alignItems="flex-start" direction="column" gap={2}>
      <Box paddingTop={1}>
        <host.Radios
          {...{ label, disabled }}
          name={id}
          value={
            isBlank(value)
              ? ''
              : String(choices.findIndex((choice) => isSame(field, choice.value, value)))
          }
          options={choices.map((choice, index) => ({ value: String(index), label: choice.label }))}
          onChange={(index) => onChange(choices[Number(index)]?.value ?? null)}
        />
      </Box>
      <ClearButton {...props} />
    </Flex>
  );
}

export function Checkboxes(props: BuiltInProps) {
  const { value, label, disabled, describedBy, onChange } = props;
  const choices = useChoicesWithStored(props);
  const ticked = listOf(value);
  const toggle = (toggled: Choice, on: boolean) =>
    onChange(
      choices
        .filter((choice) => (choice === toggled ? on : ticked.includes(choice.value)))
        .map((choice) => choice.value),
    );
  return (
    <Flex
      role="group"
      aria-label={label}
      aria-describedby={describedBy}
      direction="column"
      alignItems="flex-start"
      gap={2}
      paddingTop={1}
    >
      {choices.map((choice) => (
        <host.Checkbox
          key={String(choice.value)}
          checked={ticked.includes(choice.value)}
          disabled={disabled}
          onChange={(on) => toggle(choice, on)}
        >
          {choice.label}
        </host.Checkbox>
      ))}
    </Flex>
  );
}
