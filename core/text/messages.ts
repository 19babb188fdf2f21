import { localize } from './localize';

/** What the admin and the server both say. The admin passes these to react-intl. */
const en = {
  'rule.required': 'This field is required.',
  'rule.unpublished':
    'This field is required, and what it links to is not published. Publish that first.',
  'rule.min': 'The value must be at least {limit}.',
  'rule.max': 'The value must be at most {limit}.',
  'rule.minDate': 'This must not be before {limit}.',
  'rule.maxDate': 'This must not be after {limit}.',
  'rule.minCount': 'Add at least {limit}.',
  'rule.maxCount': 'Add no more than {limit}.',
  'rule.minLength': 'Enter at least {limit} characters.',
  'rule.maxLength': 'Enter no more than {limit} characters.',
  'rule.pattern': 'This is not in the expected format.',
  'rule.email': 'Enter an email address, such as name@example.com.',
  'rule.url': 'Enter a web address that starts with http:// or https://.',
  'rule.phone': 'Enter a phone number, such as +1 503 555 0100.',
  'rule.assert': 'This value is not allowed here.',
  'rule.unique': 'Another entry already has this value.',
  'rule.uniqueWith': 'Another entry with the same {fields} already has this value.',
  'rule.uniqueNamed': 'The entry “{entry}” already has this value.',
  'rule.uniqueNamedWith': 'The entry “{entry}” already has this value and the same {fields}.',
  'rule.uniqueItem': 'Item {position} of this list already has this value.',
  'rule.uniqueItemWith':
    'Item {position} of this list already has this value and the same {fields}.',
  'rule.uniqueBusy': 'Another entry is being saved with this value. Try again in a moment.',
  'formula.tooLargeUnquoted': 'The result is more than this field can hold.',
  'formula.tooLarge': 'The result, {value}, is more than this field can hold.',
  'rule.crashed': 'This could not be checked, so nothing was saved. The server log has the cause.',
  'values.unlisted': '“{value}” is not one of the listed values.',
  'cascade.wrongPair': '“{child}” does not belong to {field} “{parent}”.',
  'cascade.noParent': '“{child}” needs a value in {field}.',
  'cascade.excluded': '“{child}” cannot be chosen here.',
  'guard.field': '{field}: {message}',
  'guard.otherEntry': '{type} “{entry}”: {message}',
  'guard.otherLocale': 'In the locale {locale}: {message}',
  'guard.more': 'There are more errors than are listed here.',
  yes: 'Yes',
  no: 'No',
  'status.draft': 'Draft',
  'status.published': 'Published',
  'status.modified': 'Modified',
  'highlight.column': 'Labels',
  'highlight.inCell': '{tone} in {field}',
  'tone.danger': 'Alert',
  'tone.warning': 'Warning',
  'tone.success': 'Good',
  'tone.info': 'Note',
  'tone.muted': 'Inactive',
  'guard.unseen': 'The entry could not be checked, so nothing was saved.',
};

export type MessageId = keyof typeof en;

const fr: Record<MessageId, string> = {
  'rule.required': 'Ce champ est obligatoire.',
  'rule.unpublished':
    'Ce champ est obligatoire et l’entrée liée n’est pas publiée. Publiez-la d’abord.',
  'rule.min': 'La valeur doit être au moins {limit}.',
  'rule.max': 'La valeur doit être au plus {limit}.',
  'rule.minDate': 'La valeur ne doit pas précéder {limit}.',
  'rule.maxDate': 'La valeur ne doit pas dépasser {limit}.',
  'rule.minCount': 'Ajoutez-en au moins {limit}.',
  'rule.maxCount': 'Ajoutez-en au plus {limit}.',
  'rule.minLength': 'Saisissez au moins {limit} caractères.',
  'rule.maxLength': 'Saisissez au plus {limit} caractères.',
  'rule.pattern': 'Le format n’est pas celui attendu.',
  'rule.email': 'Saisissez une adresse e-mail, par exemple nom@example.com.',
  'rule.url': 'Saisissez une adresse web commençant par http:// ou https://.',
  'rule.phone': 'Saisissez un numéro de téléphone, par exemple +33 1 99 00 00 00.',
  'rule.assert': 'Cette valeur n’est pas permise ici.',
  'rule.unique': 'Une autre entrée a déjà cette valeur.',
  'rule.uniqueWith': 'Une autre entrée a déjà cette valeur, et la même dans {fields}.',
  'rule.uniqueNamed': 'L’entrée « {entry} » a déjà cette valeur.',
  'rule.uniqueNamedWith': 'L’entrée « {entry} » a déjà cette valeur, et la même dans {fields}.',
  'rule.uniqueItem': 'L’élément {position} de cette liste a déjà cette valeur.',
  'rule.uniqueItemWith':
    'L’élément {position} de cette liste a déjà cette valeur, et la même dans {fields}.',
  'rule.uniqueBusy':
    'Une autre entrée est en cours d’enregistrement avec cette valeur. Réessayez dans un instant.',
  'formula.tooLargeUnquoted': 'Le résultat dépasse ce que ce champ peut contenir.',
  'formula.tooLarge': 'Le résultat, {value}, dépasse ce que ce champ peut contenir.',
  'rule.crashed':
    'La vérification a échoué et rien n’a été enregistré. La cause figure dans le journal du serveur.',
  'values.unlisted': '« {value} » ne fait pas partie des valeurs proposées.',
  'cascade.wrongPair': '« {child} » ne correspond pas à {field} « {parent} ».',
  'cascade.noParent': '« {child} » exige une valeur dans {field}.',
  'cascade.excluded': '« {child} » ne peut pas être choisi ici.',
  'guard.field': '{field} : {message}',
  'guard.otherEntry': '{type} « {entry} » : {message}',
  'guard.otherLocale': 'Dans la langue {locale} : {message}',
  'guard.more': 'D’autres erreurs ne figurent pas dans cette liste.',
  yes: 'Oui',
  no: 'Non',
  'status.draft': 'Brouillon',
  'status.published': 'Publié',
  'status.modified': 'Modifié',
  'highlight.column': 'Étiquettes',
  'highlight.inCell': '{tone} ({field})',
  'tone.danger': 'Alerte',
  'tone.warning': 'Attention',
  'tone.success': 'Correct',
  'tone.info': 'Remarque',
  'tone.muted': 'Inactif',
  'guard.unseen': 'L’entrée n’a pas pu être vérifiée et rien n’a été enregistré.',
};

export const SHARED_MESSAGES = { en, fr };

export const fillMessage = (message: string, values: Record<string, string | number> = {}) =>
  message.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));

/** A message for the server's answers, which has no react-intl. */
export const translate = (
  id: MessageId,
  language: string,
  values?: Record<string, string | number>,
) => fillMessage(localize({ en: en[id], fr: fr[id] }, language), values);
