import { localize } from '../../../core/text/localize';
import type { Plugin } from '../../runtime/Plugin';

export async function sourceItems({ extensions }: Plugin, name: string, language: string) {
  const items = await extensions.sources.get(name)?.({ language });
  if (!Array.isArray(items)) throw new Error(`The source "${name}" did not return a list.`);
  return items.map((item) =>
    typeof item === 'object'
      ? { value: item.value, label: localize(item.label, language) ?? String(item.value) }
      : { value: item, label: String(item) },
  );
}
