import { useId } from 'react';
import type { TypeInfo } from '../../../core/api';
import { getOwn } from '../../../core/model/fields';
import { localize } from '../../../core/text/localize';
import type { MenuFilter, MenuInputProps } from '../../host/Extensions';
import { adminLanguage } from '../../host/language';
import { ChoiceBox } from '../../inputs/ChoiceBox';
import { useChoices } from '../../inputs/useChoices';
import { labelledValues } from '../../inputs/valueSources';
import { useTranslation } from '../../lib/messages';
import { rootModelOf } from '../../lib/typeInfo';

/**
 * Picks a listed value. It takes typed text too, for "contains" and for stored values that are no
 * longer listed.
 */
export function MenuInput({ uid, field, label, value, onChange }: MenuInputProps) {
  const { t } = useTranslation();
  const { listed, toText } = useChoices(uid, field);
  return (
    <ChoiceBox
      id={useId()}
      aria-label={label}
      choices={listed}
      chosen={value ? toText(field.type === 'boolean' ? value === 'true' : value) : undefined}
      placeholder={t('picker.choose')}
      other={(text) => text}
      onPick={(picked) => onChange(String(picked))}
      onClear={() => onChange('')}
    />
  );
}

export function menuFilter(info: TypeInfo, name: string): MenuFilter {
  const field = getOwn(rootModelOf(info).fields, name);
  const language = adminLanguage();
  return {
    label: localize(field?.label, language),
    list: field?.values && { field, labels: labelledValues(field, language) },
  };
}
