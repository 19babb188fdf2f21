import { useEffect } from 'react';
import { canonical } from '../../core/conditions/canonical';
import { formatValue } from '../../core/text/formatValue';
import type { Condition, Scalar } from '../../core/model/conditions';
import { isBlank, listOf, valueType } from '../../core/model/fields';
import type { Field } from '../../core/model/models';
import type { Format, Tone } from '../../core/schema/basics';
import { localize } from '../../core/text/localize';
import { callApi } from '../lib/api';
import { useTranslation } from '../lib/messages';
import { Store, useStore } from '../base/Store';

export interface Choice {
  value: Scalar;
  label: string;
  tone?: Tone;
  when?: Condition;
}

/** How long a source's list is reused, so that the cells of a page share one request. */
const FRESH_FOR = 30_000;

const sources = new Store<Record<string, Choice[] | 'failed'>>({});
const requestedAt = new Map<string, number>();

export function loadSource(uid: string, source: string, language: string) {
  const key = `${source}/${language}`;
  if (Date.now() - (requestedAt.get(key) ?? 0) < FRESH_FOR) return;
  requestedAt.set(key, Date.now());
  const settle = (outcome: Choice[] | 'failed') =>
    sources.set({ ...sources.value, [key]: outcome });
  callApi(uid, 'values', { source, language }).then(
    ({ items }) => settle(items),
    () => (requestedAt.delete(key), settle('failed')),
  );
}

/** The labels of a value list that are known now, for code outside React. */
export function labelledValues({ values }: Field, language: string) {
  const loaded = sources.value[`${values?.source}/${language}`];
  return (Array.isArray(loaded) ? loaded : (values?.items ?? [])).map(({ value, label }) => ({
    value: String(value),
    label: localize(label, language) ?? String(value),
  }));
}

export const isSame = (field: Field, a: unknown, b: unknown) =>
  canonical(a, valueType(field) ?? 'text') === canonical(b, valueType(field) ?? 'text');

/** A field's `format`, or the one that its widget implies. */
export function formatOf({
  format,
  widgets = {},
}: Pick<Field, 'format' | 'widgets'>): Format | undefined {
  const widget = Object.values(widgets).find(
    (each) => each?.name === 'currency' || each?.name === 'percent',
  );
  if (!widget) return format;
  if (widget.name === 'currency')
    return {
      style: 'currency',
      ...format,
      currency: (widget.params.currency as string | undefined) ?? format?.currency,
    };
  const style =
    widget.params.whole === 100
      ? ({ style: 'unit', unit: 'percent' } as const)
      : ({ style: 'percent' } as const);
  return {
    maximumFractionDigits: Math.max(2, format?.minimumFractionDigits ?? 0),
    ...style,
    ...format,
  };
}

/** The values of a value list, an enumeration or a boolean, and how any value of the field is written. */
export function useChoices(uid: string, field: Field | undefined) {
  const { t, language } = useTranslation();
  const source = field?.values?.source;
  const loaded = useStore(sources)[`${source}/${language}`];
  useEffect(() => {
    if (source) loadSource(uid, source, language);
  }, [uid, source, language]);

  const plain = (value: unknown) =>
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
        label: localize(field?.values?.items[index]?.label, language) ?? plain(item.value),
      }));
  const one = (value: unknown) =>
    (field && listed.find((choice) => isSame(field, choice.value, value))?.label) ?? plain(value);
  return {
    listed,
    pending: Boolean(source) && !Array.isArray(loaded),
    failed: loaded === 'failed',
    toText: (value: unknown) => (isBlank(value) ? plain(null) : listOf(value).map(one).join(', ')),
  };
}
