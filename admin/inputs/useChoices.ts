import type { Scalar } from '../../core/model/conditions';
import { isBlank, listOf, valueType } from '../../core/model/fields';
import type { Field } from '../../core/model/models';
import { formatOf } from '../../core/text/formatOf';
import { formatValue } from '../../core/text/formatValue';
import { localize } from '../../core/text/localize';
import { useTranslation } from '../lib/messages';
import { type Choice, isSame } from './Choice';
import { useSource } from './valueSources';

/**
 * Gives the values of a value list, an enumeration or a boolean. `toText` formats any value of the
 * field.
 */
export function useChoices(uid: string, field: Field | undefined) {
  const { t, language } = useTranslation();
  const source = field?.values?.source;
  const loaded = useSource(uid, source, language);

  const formatPlain = (value: unknown) =>
    typeof value === 'boolean'
      ? t(value ? 'yes' : 'no')
      : formatValue(value, field && valueType(field), field && formatOf(field), language);
  const given: { value: Scalar }[] =
    field?.values?.items ??
    field?.enum?.map((value) => ({ value })) ??
    (field?.type === 'boolean' ? [{ value: true }, { value: false }] : []);
  const listed: Choice[] = Array.isArray(loaded)
    ? loaded
    : given.map((item, index) => ({
        ...item,
        label: localize(field?.values?.items[index]?.label, language) ?? formatPlain(item.value),
      }));
  const labelFor = (value: unknown) =>
    (field && listed.find((choice) => isSame(field, choice.value, value))?.label) ??
    formatPlain(value);
  return {
    listed,
    pending: Boolean(source) && !Array.isArray(loaded),
    failed: loaded === 'failed',
    toText: (value: unknown) =>
      isBlank(value) ? formatPlain(null) : listOf(value).map(labelFor).join(', '),
  };
}
