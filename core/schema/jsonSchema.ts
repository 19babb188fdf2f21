import { z } from 'zod';
import { fieldAnnotations } from './field';
import { modelAnnotations } from './model';

const holding = (annotations: z.ZodType) =>
  z.looseObject({ annotations: annotations.optional() }).optional();

/** A JSON Schema for a content type's or component's file. It says nothing about Strapi's own keys. */
export const jsonSchema = () =>
  z.toJSONSchema(
    z
      .looseObject({
        pluginOptions: holding(modelAnnotations),
        attributes: z
          .record(z.string(), z.looseObject({ pluginOptions: holding(fieldAnnotations) }))
          .optional(),
      })
      .meta({ title: 'A Strapi schema with annotations' }),
    { target: 'draft-7', io: 'input' },
  );
