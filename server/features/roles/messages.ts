import { localize } from '../../../core/text/localize';

/** Only the server gives these, so they stay out of the admin's first load. */
const MESSAGES = {
  action: {
    en: (type: string) => `Your role may not do this with entries of ${type}.`,
    fr: (type: string) => `Votre rôle ne permet pas cette action sur les entrées de ${type}.`,
  },
  field: {
    en: (field: string) => `Your role may not change "${field}".`,
    fr: (field: string) => `Votre rôle ne permet pas de modifier « ${field} ».`,
  },
  invalid: {
    en: (field: string) =>
      `"${field}", which your role may not see, is missing or not valid. Ask someone who may edit it.`,
    fr: (field: string) =>
      `« ${field} », que votre rôle ne peut pas voir, est vide ou non valide. Demandez à une personne qui peut le modifier.`,
  },
  removed: {
    en: (field: string) =>
      `"${field}" holds values that your role may not change, so it cannot be removed.`,
    fr: (field: string) =>
      `« ${field} » contient des valeurs que votre rôle ne peut pas modifier : sa suppression est impossible.`,
  },
  replaced: {
    en: (field: string) =>
      `The items of "${field}" hold values that your role may not change, and replacing them would lose those. Edit the saved items, or delete them and save before you add new ones.`,
    fr: (field: string) =>
      `Les éléments de « ${field} » contiennent des valeurs que votre rôle ne peut pas modifier, et les remplacer les ferait perdre. Modifiez les éléments enregistrés, ou supprimez-les et enregistrez avant d’en ajouter.`,
  },
  translated: {
    en: (field: string) =>
      `The items of "${field}" are shared by all locales, and hold values that your role may not change. Save the new locale first, and then edit them.`,
    fr: (field: string) =>
      `Les éléments de « ${field} » sont communs à toutes les langues et contiennent des valeurs que votre rôle ne peut pas modifier. Enregistrez d’abord la nouvelle langue, puis modifiez-les.`,
  },
  discarded: {
    en: (field: string) =>
      `The draft has changes in "${field}" that your role may not undo. Ask someone who may edit all of it to discard them.`,
    fr: (field: string) =>
      `Le brouillon contient dans « ${field} » des modifications que votre rôle ne peut pas annuler. Demandez à une personne qui peut tout y modifier.`,
  },
};

export type MessageId = keyof typeof MESSAGES;

export function roleMessage(id: MessageId, name: string, language: string) {
  const { en, fr } = MESSAGES[id];
  return localize({ en: en(name), fr: fr(name) }, language);
}

/** Says why a write cannot go on. The filter turns it into Strapi's `ValidationError`. */
export class Refusal extends Error {
  constructor(
    readonly id: MessageId,
    readonly path: string[],
  ) {
    super(id);
  }
}
