import type { Model } from '../../../core/model/models';
import { localize } from '../../../core/text/localize';
import { useTranslation } from '../../lib/messages';
import { labelOf } from '../../lib/typeInfo';
import { Pill } from '../../ui/elements';

/**
 * The labels of the rules that match. A rule without one is named by its tone, so that colour is
 * never the only sign.
 */
export function Labels({ model, ids = [] }: { model: Model; ids?: number[] }) {
  const { t, language } = useTranslation();
  const rules = model.highlights.filter(({ id }) => ids.includes(id));
  const labelled = rules.map(({ label, tone, cell }) => {
    const fallback = cell
      ? t('highlight.inCell', { field: labelOf(model, cell, language), tone: t(`tone.${tone}`) })
      : t(`tone.${tone}`);
    return { tone, text: localize(label, language) ?? fallback };
  });
  return (
    <>
      {labelled
        .filter(({ text }, index) => labelled.findIndex((other) => other.text === text) === index)
        .map(({ tone, text }) => (
          <Pill key={text} $tone={tone} title={text}>
            <span>{text}</span>
          </Pill>
        ))}
    </>
  );
}
