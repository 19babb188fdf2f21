import { z } from 'zod';
import { name } from './basics';

const position = z.int().min(1);

/** What an author may state about a value file, beside its `file`. */
export const valueFileOptions = z.object({
  header: z
    .union([z.boolean(), position])
    .optional()
    .describe("Whether the file has a header, or the number of the header's line."),
  value: z
    .union([name, position])
    .optional()
    .describe('The column of the stored values, by its header or by its position from 1.'),
  label: z
    .union([name, position, z.literal(false)])
    .optional()
    .describe('The column of the labels, by its header or by its position from 1; false for none.'),
  delimiter: z
    .string()
    .regex(/^[^"\r\n]$/, 'Expected one character, such as ";", or "\\t" for a tab.')
    .optional()
    .describe('The character between the columns.'),
  encoding: name
    .optional()
    .describe('The encoding of a file that is not Unicode, such as "windows-1250".'),
});

export type ValueFileOptions = z.infer<typeof valueFileOptions>;
