import { host } from '#host';
import { Flex } from '@strapi/design-system';
import { intlLanguage } from '../../../core/text/localize';
import type { FieldCellProps } from '../../host/Extensions';
import { useTranslation } from '../../lib/messages';
import { LinkedEntries } from './LinkedEntries';
import { Helpers, PickerBox, PickerNotes } from './pickerParts';
import { usePicker } from './usePicker';

/**
 * The plugin's own field for a relation: its helpers, a search box that its parents narrow, and its
 * linked entries. Strapi 5 has it only as a fallback.
 */
export function PickerInput({ info, field, name, label, cellContent, ...props }: FieldCellProps) {
  const { hint, placeholder, labelAction, required, error } = props;
  const { language } = useTranslation();
  const picker = usePicker(name, field);
  const disabled = props.disabled || picker.locked;
  const id = picker.session.elementId(name);
  return (
    <Flex direction="column" alignItems="stretch" gap={2}>
      <Helpers {...{ info, picker, disabled }} />
      <Flex direction="column" alignItems="stretch" gap={3} minWidth={0} data-annotations-input>
        <host.FormField
          {...{ id, name, labelAction, hint, error, required }}
          label={
            picker.count && field.many
              ? `${label} (${picker.count.toLocaleString(intlLanguage(language))})`
              : label
          }
        >
          <PickerBox
            {...{ info, picker, disabled, id, placeholder }}
            invalid={Boolean(error)}
            mainField={cellContent.kind === 'field' ? cellContent.mainField : undefined}
          />
        </host.FormField>
        <LinkedEntries
          {...{ label, picker, disabled }}
          onRemoved={() => document.getElementById(id)?.focus()}
        />
        <PickerNotes {...{ picker, disabled, id }} />
      </Flex>
    </Flex>
  );
}
