import type { Model } from '../../core/model/models';
import { useListText } from '../lib/messages/useListText';
import { labelOf } from '../lib/typeInfo';

/** The list's messages, and the labels of its fields. */
export function useWording(model: Model) {
  const text = useListText();
  return { ...text, labelOf: (name: string) => labelOf(model, name, text.language) };
}
