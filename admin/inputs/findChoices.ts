import { foldText, searchItems } from '../../core/text/search';
import type { Choice } from './Choice';

/**
 * Searches a value list as a picker searches entries. A whole stored value, such as "DE", finds its
 * choice too, right after the labels that are exactly that text.
 */
export function findChoices(choices: Choice[], text: string): { found: Choice[]; exact: boolean } {
  const byLabel = searchItems(choices, text, ({ label }) => [label]);
  const wanted = foldText(text);
  const exact = byLabel.filter(({ label }) => foldText(label) === wanted);
  const byValue = choices.filter(({ value }) => foldText(String(value)) === wanted);
  return { found: [...new Set([...exact, ...byValue, ...byLabel])], exact: exact.length > 0 };
}
