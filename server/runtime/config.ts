import { z } from 'zod';
import { jsonPath } from '../../core/resolve/problems';
import { zodErrors } from '../../core/resolve/zodErrors';
import { closed } from '../../core/schema/basics';

const schema = closed({
  // Checked with the schemas' annotations, and reported in the same list.
  models: z.unknown().optional(),
  timeLimit: z.int().positive(),
});

export type Config = z.infer<typeof schema>;

export const config = {
  default: { timeLimit: 10_000 },
  validator(given: unknown) {
    const [error] = zodErrors(schema.safeParse(given, { reportInput: true }).error?.issues ?? []);
    if (error) {
      throw new Error(
        `${jsonPath(error.path)}: ${error.message}${error.nearest ? ` Did you mean "${error.nearest}"?` : ''}`,
      );
    }
  },
};
