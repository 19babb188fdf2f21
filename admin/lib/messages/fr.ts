import { french } from '../../../core/text/french';
import { LIST_WORDS } from '../../../core/text/listWords';
import { pickers } from './pickers.fr';
import type { MessageId } from './en';
import type { ListMessageId } from './lists.en';
import { lists } from './lists.fr';

export const fr: Record<MessageId | ListMessageId, string> = {
  ...french,
  text: '{text}',
  retry: 'Réessayer',
  loading: 'Chargement…',
  clear: 'Effacer',
  broken:
    'Ce champ n’a pas pu être affiché. Sa valeur est conservée ; la cause figure dans la console du navigateur.',
  ...pickers,
  ...lists,
  ...LIST_WORDS.fr,
  'fill.failed': 'Les valeurs de l’entrée choisie n’ont pas pu être chargées. Nouvel essai…',
  'values.stale': '{value} (n’est plus proposé)',
  'values.other': 'Utiliser « {value} »',
  'values.failed': 'La liste n’a pas pu être chargée.',
  'values.none': 'Aucun résultat pour « {text} »',
  'values.empty': 'Il n’y a rien à choisir',
  'number.unreadable': 'Saisissez un nombre, par exemple {example}.',
  'number.whole': 'Saisissez {step, plural, =1 {un nombre entier} other {un multiple de #}}.',
  'number.places': 'Saisissez au plus {places, plural, one {# décimale} other {# décimales}}.',
  'number.range': 'Saisissez un nombre entre {min} et {max}.',
  'number.digits': 'Ce nombre a trop de chiffres pour être enregistré.',
  'widget.rating': '{value} sur {max}',
  'widget.pickColor': 'Choisir une couleur pour {label}',
  'widget.items': '{count, plural, one {# élément} other {# éléments}}',
  'layout.tabs': 'Groupes de champs',
  'layout.errors': '{count, plural, one {# erreur} other {# erreurs}}',
  'settings.title': 'Annotations',
  'settings.subtitle': 'Ce que le plugin a tiré des annotations de vos schémas.',
  'settings.problems': '{count, plural, =0 {Aucun problème} one {# problème} other {# problèmes}}',
  'settings.nearest': 'Vouliez-vous dire « {name} » ?',
  'settings.guard': 'Bloque la production',
  'settings.error': 'Ignoré',
  'settings.warning': 'Avertissement',
  'settings.types':
    '{count, plural, =0 {Aucun type annoté} one {# type annoté} other {# types annotés}}',
  'settings.failed':
    'Les annotations n’ont pas pu être chargées. Il vous manque peut-être la permission de les voir.',
};
