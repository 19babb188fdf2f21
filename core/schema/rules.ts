import { z } from 'zod';
import { closed, condition, name, text } from './basics';

const common = {
  use: name.optional().describe('The name of a validator that the app registered.'),
  params: z.record(z.string(), z.unknown()).optional().describe('Passed to the validator.'),
  when: condition.optional().describe('The rule applies only while this holds.'),
  on: z
    .enum(['save', 'publish'])
    .optional()
    .describe(
      'When the rule is checked. Default: save; publish for "required" on a type with drafts.',
    ),
  message: text.optional().describe('Shown instead of the built-in message.'),
};

const limit = z.union([z.number(), name, closed({ $field: name }), closed({ $now: z.string() })]);

export const fieldRule = closed({
  required: z.boolean().optional().describe('The field needs a value; a relation needs a link.'),
  min: limit.optional().describe('The least number or date, or the fewest links or items.'),
  max: limit.optional().describe('The greatest number or date, or the most links or items.'),
  minLength: z.int().min(0).optional().describe('The fewest characters.'),
  maxLength: z.int().min(0).optional().describe('The most characters.'),
  pattern: name.max(1000).optional().describe('A regular expression that the text must match.'),
  format: z.enum(['email', 'url', 'phone']).optional().describe('A kind of text.'),
  unique: z
    .union([z.boolean(), name, z.array(name).max(10)])
    .optional()
    .describe(
      'No other entry has this value, or none with the same values in the listed fields. In a repeatable component, no other item of the list.',
    ),
  ...common,
});

export const modelRule = closed({
  assert: condition.optional().describe('The write is refused when this is false.'),
  field: name.optional().describe('The field that shows the message.'),
  ...common,
});

export const denial = <A extends z.ZodType>(action: A) =>
  closed({
    roles: z.array(name).min(1).describe('Admin roles, by name or code, in any letter case.'),
    actions: z.array(action).min(1).describe('The rights that these roles lose.'),
  });

export type FieldRuleInput = z.infer<typeof fieldRule>;
export type ModelRuleInput = z.infer<typeof modelRule>;
