import { closest, distance } from 'fastest-levenshtein';
import { getOwn, isData } from '../model/fields';
import { lastKey } from '../schema/innerKeys';
import { COMMENT } from '../schema/shortForms';
import {
  exampleOf,
  FIELD_LEVEL,
  innerPaths,
  type Level,
  otherLevel,
  pathsTo,
  TYPE_LEVEL,
} from './levels';
import { AnnotationError } from './problems';
import { choicesSentence, isTypoOf, nearestName } from './suggestions';

/** The annotation that a key is a misspelling of. */
export function misspelt(key: string, { keys }: Level) {
  const names = Object.keys(keys);
  const lower = names.map((name) => name.toLowerCase());
  const name =
    key.length > 200 ? undefined : names[lower.indexOf(closest(key.toLowerCase(), lower))];
  return name !== undefined && isTypoOf(key, name) ? name : undefined;
}

const belongsAt = (path: string) => `It belongs inside "${path.slice(0, path.lastIndexOf('.'))}"`;

/** Says what to write instead of a key that is no annotation on this level. */
export function unknownAnnotation(key: string, value: unknown, level: Level): AnnotationError {
  const say = (advice: string, nearest?: string) =>
    new AnnotationError(`Unknown annotation "${key}".${advice && ` ${advice}`}`, [], nearest);
  const other = otherLevel(level);
  const names = Object.keys(level.keys);

  const [, advice] = level.advice.find(([keys]) => keys.split(' ').includes(key)) ?? [];
  if (advice) return say(advice);
  if (key === 'annotations' || key === 'pluginOptions')
    return say('This is already the place for annotations, so move what it holds up to here.');
  if (getOwn(other.keys, key)) return say(`It belongs ${other.where}.`);

  const nearest = nearestName(key, [...names, COMMENT]);
  const [inner] = key === 'parent' ? [] : pathsTo(key, level.keys);
  if (inner && !(nearest && distance(key, nearest) < 2)) return say(`${belongsAt(inner)}.`, inner);
  if (nearest) {
    // A synonym may come with the form that it has elsewhere.
    const fits = getOwn(level.keys, nearest)?.schema.safeParse(value).success;
    return say(fits || misspelt(key, level) ? '' : exampleOf(level, nearest).trim(), nearest);
  }

  const near = innerPaths(level.keys).map(lastKey);
  const [nearInner] = pathsTo(nearestName(key, near) ?? '', level.keys);
  const nearOther = nearestName(key, Object.keys(other.keys));
  const holdsFieldKeys =
    isData(value) && Object.keys(value).some((name) => getOwn(FIELD_LEVEL.keys, name));
  const [innerOther] = pathsTo(key, other.keys);
  if (innerOther) return say(`${belongsAt(innerOther)} ${other.where}.`);
  if (nearOther) return say(`There is "${nearOther}", which belongs ${other.where}.`);
  if (level === TYPE_LEVEL && holdsFieldKeys) return say(`What it holds belongs ${other.where}.`);
  return nearInner ? say('', nearInner) : say(choicesSentence(names));
}

/** Says where a key belongs that is not valid in one of an annotation's objects, if it is valid nearby. */
export function placeOfInnerKey(key: string, annotation: string, level: Level) {
  if (annotation === 'validate' && ['email', 'url', 'phone'].includes(key))
    return `Write "format": "${key}".`;
  const known = getOwn(level.keys, annotation);
  const [elsewhere] = known ? pathsTo(key, { [annotation]: known }) : [];
  if (elsewhere) return `${belongsAt(elsewhere)}.`;
  const isBeside = key !== annotation && getOwn(level.keys, key);
  return isBeside ? `It belongs beside "${annotation}", not inside it.` : undefined;
}
