import { z } from 'zod';
import { COMMENT, writtenFieldAnnotations, writtenModelAnnotations } from './shortForms';

const holding = (annotations: z.ZodType) =>
  z.looseObject({ annotations: annotations.optional() }).optional();

/** Lets each object that limits its keys have a comment too. */
function allowComment({ jsonSchema: node }: { jsonSchema: z.core.JSONSchema.BaseSchema }) {
  if (node.additionalProperties !== false && !node.propertyNames) return;
  node.properties = {
    ...node.properties,
    [COMMENT]: { description: 'A remark, which the plugin ignores.' },
  };
  if (typeof node.propertyNames === 'object' && node.propertyNames.pattern)
    node.propertyNames = { anyOf: [node.propertyNames, { const: COMMENT }] };
}

/** A JSON Schema for a content type's or component's file. It says nothing about Strapi's own keys. */
export const jsonSchema = () =>
  z.toJSONSchema(
    z
      .looseObject({
        pluginOptions: holding(writtenModelAnnotations),
        attributes: z
          .record(z.string(), z.looseObject({ pluginOptions: holding(writtenFieldAnnotations) }))
          .optional(),
      })
      .meta({ title: 'A Strapi schema with annotations' }),
    { target: 'draft-7', io: 'input', override: allowComment },
  );
