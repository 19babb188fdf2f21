import { getOwn } from '../../../core/model/fields';
import { findListField } from '../../../core/model/listFields';
import { LIST_WORDS, type ListWord } from '../../../core/text/listWords';
import { localize } from '../../../core/text/localize';
import { english } from '../../../core/text/english';
import { french } from '../../../core/text/french';
import { fillMessage, type MessageId } from '../../../core/text/messages';
import { viewSettings } from '../../host/settings';
import { labelSettings } from '../../query/EntryLabeler';
import type { RouteContext } from '../../runtime/defineRoute';

const en = { ...english, ...LIST_WORDS.en };
const fr = { ...french, ...LIST_WORDS.fr };

/** The messages and labels that the list has in the admin's language. */
export async function exportWords({ query, model }: RouteContext) {
  const { language } = labelSettings(query);
  const { metadatas = {} } = await viewSettings(query.host.strapi, model);
  return {
    language,
    t: (id: MessageId | ListWord, values?: Record<string, string>) =>
      fillMessage(localize({ en: en[id], fr: fr[id] }, language), values),
    labelOf: (name: string) =>
      getOwn(model.paths, name)
        ?.labels.map((step) => localize(step, language))
        .join(' › ') ??
      localize(findListField(model, name)?.field.label, language) ??
      (getOwn(metadatas, name)?.list?.label || name),
  };
}

export type ExportWords = Awaited<ReturnType<typeof exportWords>>;
