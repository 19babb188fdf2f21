import type { Highlight } from '../model/models';
import { localize } from './localize';
import type { MessageId } from './messages';

interface Words {
  language: string;
  t(id: MessageId, values?: Record<string, string>): string;
  labelOf(name: string): string;
}

/** The labels of some rules, each once. A rule without one is named by its tone, so that colour is never the only sign. */
export function highlightLabels(rules: Highlight[], { t, language, labelOf }: Words) {
  const all = rules.map(({ label, tone, cell }) => {
    const byTone = t(`tone.${tone}`);
    const fallback = cell ? t('highlight.inCell', { field: labelOf(cell), tone: byTone }) : byTone;
    return { tone, text: localize(label, language) ?? fallback };
  });
  return all.filter(({ text }, index) => all.findIndex((other) => other.text === text) === index);
}
