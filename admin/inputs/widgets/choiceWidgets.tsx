import { host } from '#host';
import { Box, Flex, TextButton } from '@strapi/design-system';
import { toBig } from '../../../core/conditions/canonical';
import type { Scalar } from '../../../core/model/conditions';
import { isBlank, listOf, valueType } from '../../../core/model/fields';
import { useTranslation } from '../../lib/messages';
import { type Choice, isSame } from '../Choice';
import { ChoiceBox } from '../ChoiceBox';
import type { BuiltInProps } from './BuiltInProps';

/**
 * The choices, and after them each stored value that is no longer one, so that it is shown and
 * kept.
 */
function useChoicesWithStored({ field, value, choices, listed }: BuiltInProps): Choice[] {
  const { t } = useTranslation();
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
      const label =
        listed.find((choice) => isSame(field, choice.value, each))?.label ?? String(each);
      return {
        value: each,
        label:
          field.values?.allowOther || !listed.length ? label : t('values.stale', { value: label }),
      };
    }),
  ];
}

export function Select(props: BuiltInProps) {
  const { id, field, value, placeholder, disabled, invalid, onChange } = props;
  const { t } = useTranslation();
  const choices = useChoicesWithStored(props);
  const other = (text: string) => {
    if (valueType(field) !== 'number') return text;
    return field.type === 'biginteger' ? toBig(text)?.toFixed() : toBig(text)?.toNumber();
  };
  return (
    <ChoiceBox
      {...{ id, choices, disabled, invalid }}
      chosen={
        isBlank(value)
          ? undefined
          : choices.find((choice) => isSame(field, choice.value, value))?.label
      }
      placeholder={placeholder || t('picker.choose')}
      other={field.values?.allowOther ? other : undefined}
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
