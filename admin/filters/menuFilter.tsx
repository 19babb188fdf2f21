import { useId } from 'react';
import type { TypeInfo } from '../../core/api';
import { getOwn } from '../../core/model/fields';
import { localize } from '../../core/text/localize';
import type { MenuFilter, MenuInputProps } from '../host/Host';
import { adminLanguage } from '../host/shared';
import { useText } from '../messages';
import { rootOf } from '../types';
import { ChoiceBox } from '../widgets/ChoiceBox';
import { labelledValues, useChoices } from '../widgets/useChoices';

/** Takes typed text too, for "contains" and for stored values that are no longer listed. */
export function MenuInput({ uid, field, label, value, onChange }: MenuInputProps) {
  const { t } = useText();
  const { listed, write } = useChoices(uid, field);
  return (
    <ChoiceBox
      id={useId()}
      aria-label={label}
      choices={listed}
      chosen={value ? write(field.type === 'boolean' ? value === 'true' : value) : undefined}
      placeholder={t('picker.choose')}
      other={(text) => text}
      onPick={(picked) => onChange(String(picked))}
      onClear={() => onChange('')}
    />
  );
}

export function menuFilter(info: TypeInfo, name: string): MenuFilter {
  const field = getOwn(rootOf(info).fields, name);
  const language = adminLanguage();
  return {
    label: localize(field?.label, language),
    list: field?.values && { field, labels: labelledValues(field, language) },
  };
}
