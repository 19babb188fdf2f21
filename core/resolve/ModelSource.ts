import type { RulesLogic } from 'json-logic-js';
import { isData, getOwn } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import type { FieldAnnotations } from '../schema/field';
import type { ModelAnnotations } from '../schema/model';
import { COMMENT } from '../schema/shortForms';
import { FIELD_LEVEL, TYPE_LEVEL } from './levels';
import { AnnotationError, Place, type Problem, unknownName } from './problems';
import { ParsedAnnotations } from './ParsedAnnotations';
import { warnOfEncoding, warnOfRepeatedKeys } from './schemaText';
import { warnOfStrays } from './strayAnnotations';

export interface RawAttribute {
  type: string;
  relation?: string;
  target?: string;
  inversedBy?: string;
  mappedBy?: string;
  component?: string;
  components?: string[];
  repeatable?: boolean;
  multiple?: boolean;
  enum?: string[];
  default?: unknown;
  customField?: string;
  visible?: boolean;
  searchable?: boolean;
  private?: boolean;
  conditions?: { visible?: RulesLogic };
  pluginOptions?: { annotations?: unknown; i18n?: { localized?: boolean } };
}

/** A content type or component as Strapi has it, and the file to name in messages. */
export interface RawSchema {
  uid: string;
  file: string;
  kind: Model['kind'];
  /** Whether Strapi writes the type's entries in ways that the write guard does not see. */
  unguarded?: boolean;
  info?: { displayName?: string };
  options?: { draftAndPublish?: boolean };
  pluginOptions?: { annotations?: unknown; i18n?: { localized?: boolean } };
  attributes: Record<string, RawAttribute>;
  config?: { attributes?: Record<string, { hidden?: boolean } | undefined> };
}

/** What the app offers to annotations by name. Where names cannot be known, they are not checked. */
export interface AppResources {
  sources?: string[];
  validators?: string[];
  /** Whether the database keeps all the digits of a `decimal`, as SQLite does. */
  keepsDigits?: boolean;
  /** Reads a file from the app's root; throws an AnnotationError if it cannot. */
  readFile: (path: string) => Uint8Array;
  /** The text of a schema's file, if the app has it. */
  schemaText?: (file: string) => string | undefined;
}

export interface ResolveContext extends AppResources {
  models: Models;
  modelSources: Record<string, ModelSource>;
}

/** A model being resolved, with what was written about it. */
export interface ModelSource {
  model: Model;
  annotations: ParsedAnnotations<ModelAnnotations>;
  fields: { field: Field; annotations: ParsedAnnotations<FieldAnnotations> }[];
}

const SYSTEM_FIELDS = [
  'id',
  'documentId',
  'createdAt',
  'updatedAt',
  'publishedAt',
  'createdBy',
  'updatedBy',
  'locale',
  'localizations',
];

function bareField(name: string, attribute: RawAttribute, schemas: Map<string, RawSchema>): Field {
  const { type, relation = '', component, components, customField } = attribute;
  const field: Field = {
    name,
    type,
    enum: attribute.enum,
    searchable: attribute.searchable,
    stockVisibleWhen: attribute.conditions?.visible,
  };
  if (customField) field.custom = true;
  if (attribute.private) field.private = true;
  if (type === 'relation' || attribute.pluginOptions?.i18n?.localized) field.localized = true;
  if (SYSTEM_FIELDS.includes(name) || attribute.visible === false) field.system = true;
  const known = (uid?: string) => (uid && schemas.has(uid) ? uid : undefined);
  if (type === 'component')
    return { ...field, target: known(component), many: attribute.repeatable };
  if (type === 'dynamiczone') return { ...field, components: components ?? [], many: true };
  if (type === 'media')
    return { ...field, target: known('plugin::upload.file'), many: attribute.multiple };
  if (type !== 'relation' || /morph/i.test(relation) || name === 'localizations') return field;

  const inverse = attribute.inversedBy ?? attribute.mappedBy;
  const other = getOwn(schemas.get(attribute.target ?? '')?.attributes ?? {}, inverse ?? '');
  // A "mappedBy" that names no owning side has no link table, so the relation cannot be followed.
  if (attribute.mappedBy && other?.type !== 'relation') return field;
  return {
    ...field,
    target: known(attribute.target),
    many: relation.endsWith('Many'),
    inverse: other && inverse,
  };
}

function modelSourceOf(
  schema: RawSchema,
  schemas: Map<string, RawSchema>,
  problems: Problem[],
): ModelSource {
  const place = new Place(problems, schema.file, []);
  const annotations = new ParsedAnnotations<ModelAnnotations>(TYPE_LEVEL);
  annotations.add(schema.pluginOptions?.annotations, place.at('pluginOptions', 'annotations'));
  const attributes: RawSchema['attributes'] = { id: { type: 'integer' }, ...schema.attributes };
  const fields = Object.entries(attributes).map(([name, attribute]) => {
    const ofField = new ParsedAnnotations<FieldAnnotations>(FIELD_LEVEL);
    ofField.add(
      attribute.pluginOptions?.annotations,
      place.at('attributes', name, 'pluginOptions', 'annotations'),
    );
    const field = bareField(name, attribute, schemas);
    if (schema.config?.attributes?.[name]?.hidden) field.secret = true;
    return { field, annotations: ofField };
  });
  const model: Model = {
    uid: schema.uid,
    kind: schema.kind,
    name: schema.info?.displayName ?? schema.uid,
    drafts: schema.options?.draftAndPublish === true,
    localized: schema.pluginOptions?.i18n?.localized === true,
    annotated: false,
    fields: Object.fromEntries(fields.map(({ field }) => [field.name, field])),
    formulas: [],
    fills: [],
    pickers: [],
    filters: [],
    filterPickers: [],
    paths: {},
    highlights: [],
    totals: [],
    computed: [],
    subtotals: [],
    rules: [],
    deny: [],
    hidden: false,
  };
  return { model, annotations, fields };
}

/** `config/plugins` overrides a schema's annotations, key by key. */
function addOverlay(modelSources: Record<string, ModelSource>, overlay: unknown, place: Place) {
  if (overlay === undefined) return;
  if (!isData(overlay))
    return place
      .as('guard')
      .report(
        new AnnotationError(
          'Expected an object with a key for each uid, such as "api::order.order".',
        ),
      );
  for (const [uid, annotations] of Object.entries(overlay)) {
    if (uid === COMMENT) continue;
    // A misplaced overlay may hold guards, which must not vanish unnoticed in production.
    const refuse = (error: AnnotationError) => place.at(uid).as('guard').report(error);
    const source = getOwn(modelSources, uid);
    if (!source) refuse(unknownName(`There is no type "${uid}".`, uid, Object.keys(modelSources)));
    else if (!isData(annotations))
      refuse(new AnnotationError('Expected an object with a key for each annotation.'));
    else {
      const { fields = {}, ...rest } = annotations;
      source.annotations.add(rest, place.at(uid));
      if (!isData(fields))
        refuse(new AnnotationError('Expected an object with a key for each field.', ['fields']));
      for (const [name, value] of Object.entries(isData(fields) ? fields : {})) {
        const target = source.fields.find(({ field }) => field.name === name);
        if (target) target.annotations.add(value, place.at(uid, 'fields', name));
        else if (name !== COMMENT)
          refuse(
            unknownName(
              `${source.model.name} has no field "${name}".`,
              name,
              Object.keys(source.model.fields),
              ['fields', name],
            ),
          );
      }
    }
  }
}

export function readModelSources(
  schemas: RawSchema[],
  overlay: unknown,
  problems: Problem[],
  { schemaText }: AppResources,
) {
  for (const schema of schemas) {
    const place = new Place(problems, schema.file, []);
    warnOfEncoding(schema, place);
    warnOfRepeatedKeys(schemaText?.(schema.file), place);
    warnOfStrays(schema, place);
  }
  const byUid = new Map(schemas.map((schema) => [schema.uid, schema]));
  const modelSources = Object.fromEntries(
    schemas.map((schema) => [schema.uid, modelSourceOf(schema, byUid, problems)]),
  );
  addOverlay(
    modelSources,
    overlay,
    new Place(problems, 'config/plugins', ['annotations', 'config', 'models']),
  );
  return modelSources;
}
