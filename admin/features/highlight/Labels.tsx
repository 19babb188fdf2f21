import type { Model } from '../../../core/model/models';
import { highlightLabels } from '../../../core/text/highlightLabels';
import { useTranslation } from '../../lib/messages';
import { labelOf } from '../../lib/typeInfo';
import { Pill } from '../../ui/elements';

/** Shows the labels of the highlight rules with these ids. */
export function Labels({ model, ids = [] }: { model: Model; ids?: number[] }) {
  const { t, language } = useTranslation();
  const rules = model.highlights.filter(({ id }) => ids.includes(id));
  const words = { t, language, labelOf: (name: string) => labelOf(model, name, language) };
  return highlightLabels(rules, words).map(({ tone, text }) => (
    <Pill key={text} $tone={tone}>
      {text}
    </Pill>
  ));
}
