import { Flex } from '@strapi/design-system';
import type { Model } from '../../../core/model/models';
import { localize } from '../../../core/text/localize';
import { useApi } from '../../lib/api';
import { useSessionSelector } from '../../form/useSession';
import { useTranslation } from '../../lib/messages';
import { labelOf, rootModelOf, typeInfo } from '../../lib/typeInfo';
import { Pill } from '../../ui/elements';

/** The labels of the rules that match. A rule without one is named by its tone, so that colour is never the only sign. */
export function Labels({ model, ids = [] }: { model: Model; ids?: number[] }) {
  const { t, language } = useTranslation();
  const rules = model.highlights.filter(({ id }) => ids.includes(id));
  const labelled = rules.map(({ label, tone, cell }) => {
    const fallback = cell
      ? t('totals.of', { field: labelOf(model, cell, language), figure: t(`tone.${tone}`) })
      : t(`tone.${tone}`);
    return { tone, text: localize(label, language) ?? fallback };
  });
  return (
    <>
      {labelled
        .filter(({ text }, index) => labelled.findIndex((other) => other.text === text) === index)
        .map(({ tone, text }) => (
          <Pill key={text} $tone={tone}>
            {text}
          </Pill>
        ))}
    </>
  );
}

/** The saved entry's labels, beside its form. */
export function EntryLabels() {
  const { t } = useTranslation();
  const {
    uid = '',
    rowId,
    revision,
  } = useSessionSelector(({ formContext }) => ({
    uid: formContext?.form.uid,
    rowId: formContext?.form.rowId,
    revision: formContext?.form.revision,
  }));
  const info = typeInfo(uid);
  const model = info && rootModelOf(info);
  const { data } = useApi(
    uid,
    'rows',
    rowId && model?.highlights.length ? { ids: [rowId] } : undefined,
    { version: revision },
  );
  const ids = data?.rows[String(rowId)]?.highlights;
  if (!model || !ids?.length) return null;
  return (
    <Flex
      role="group"
      aria-label={t('highlight.column')}
      gap={1}
      wrap="wrap"
      width="100%"
      paddingTop={1}
      paddingBottom={1}
    >
      <Labels model={model} ids={ids} />
    </Flex>
  );
}
