import type { Data } from '../model/conditions';
import { getOwn, isData } from '../model/fields';
import { innerKeys, lastKey } from '../schema/innerKeys';
import { FIELD_LEVEL, type Level, otherLevel, TYPE_LEVEL } from './levels';
import type { RawSchema } from './ModelSource';
import { AnnotationError, type Place } from './problems';
import { isTypoOf, nearestName, synonymIn } from './suggestions';
import { isOperand } from './terms';

const MAX_DEPTH = 3;

/** Strapi's keys that hold the app's own data or names, in which any word may occur. */
const OPAQUE =
  /^(attributes|default|conditions|config|indexes|actions|lifecycles|join\w+|__\w+__)$/;

const meansAnnotations = (key: string) =>
  isTypoOf(key.replace(/^.*(plugin|options)[-_.:]+|^@/i, ''), 'annotations');

function warn(place: Place, advice: string) {
  place
    .as('warning')
    .report(new AnnotationError(`This is not read here, so it has no effect. ${advice}`));
}

/** Whether a value could be meant for this annotation. Another plugin may use the same word. */
function suits(key: string, value: unknown, { keys }: Level) {
  const schema = getOwn(keys, key)?.schema;
  if (!schema) return false;
  // Strapi has a `default` of its own, which takes any plain value.
  if (key === 'default') return isOperand(value);
  if (!isData(value) || schema.safeParse(value).success) return true;
  const inner = innerKeys(schema, key).map(lastKey);
  return key === 'computed' || Object.keys(value).some((name) => nearestName(name, inner));
}

/** Warns of each key of this object that is an annotation. A `loose` search also takes other spellings. */
function findKeys(holder: unknown, level: Level, place: Place, loose: boolean) {
  for (const [key, value] of Object.entries(isData(holder) ? holder : {})) {
    for (const each of [level, otherLevel(level)]) {
      const names = Object.keys(each.keys);
      const name = loose
        ? (names.find((name) => name === key || (name.length > 5 && isTypoOf(key, name))) ??
          synonymIn(key, names))
        : key;
      if (!name || !suits(name, value, each)) continue;
      const renamed = name === key ? '' : `, as "${name}"`;
      warn(
        place.at(key),
        each === level
          ? `Move it to "pluginOptions": { "annotations": { "${name}": … } }.`
          : `It belongs ${each.where}${renamed}.`,
      );
      break;
    }
  }
}

/** Warns of each object that is called "annotations", or nearly so, and is not in `pluginOptions`. */
function findBlocks(holder: object, path: string[], place: Place) {
  for (const [key, value] of Object.entries(holder) as [string, unknown][]) {
    const here = [...path, key];
    if (typeof value !== 'object' || !value || here.join('/') === 'pluginOptions/annotations')
      continue;
    if (meansAnnotations(key))
      warn(place.at(...here), 'Annotations go in "pluginOptions": { "annotations": { … } }.');
    else if (key === 'config' && !path.length && isData(value))
      findBlocks({ annotations: value.annotations }, here, place);
    else if (here.length < MAX_DEPTH && !OPAQUE.test(key)) findBlocks(value, here, place);
  }
}

function findIn(holder: Data, level: Level, place: Place, bareKeys: Data) {
  findBlocks(holder, [], place);
  findKeys(bareKeys, level, place, false);
  for (const key of Object.keys(holder).filter((key) => isTypoOf(key, 'pluginOptions')))
    findKeys(holder[key], level, place.at(key), true);
}

/** Warns of what was meant as an annotation, but stands where the plugin does not read. */
export function warnOfStrays(schema: RawSchema, place: Place) {
  const annotated = [schema, ...Object.values(schema.attributes)].some(
    ({ pluginOptions }) => pluginOptions?.annotations,
  );
  const isOwn = annotated || !/^(plugin|admin|strapi)::/.test(schema.uid);
  // Other plugins have keys of their own, and many apps describe their fields for other tools.
  const bareKeys = ({ description, ...rest }: Data) =>
    !isOwn ? {} : annotated && description !== undefined ? { description, ...rest } : rest;

  findIn({ ...schema }, TYPE_LEVEL, place, bareKeys({ ...schema, description: undefined }));
  if (isOwn) findKeys(schema.options, TYPE_LEVEL, place.at('options'), false);
  for (const [name, attribute] of Object.entries(schema.attributes)) {
    const here = place.at('attributes', name);
    if (attribute.type) findIn({ ...attribute }, FIELD_LEVEL, here, bareKeys({ ...attribute }));
    else if (meansAnnotations(name) || name === 'pluginOptions')
      warn(here, `What it holds belongs ${TYPE_LEVEL.where}.`);
  }
}
