import { z } from 'zod';
import { jsonPath } from '../core/resolve/problems';
import { zodMistakes } from '../core/resolve/zodMistakes';
import { closed } from '../core/schema/basics';

const schema = closed({
  // Checked with the schemas' annotations, and reported in the same list.
  models: z.unknown().optional(),
  timeLimit: z.int().positive(),
});

export type Config = z.infer<typeof schema>;

export const config = {
  default: { timeLimit: 10_000 },
  validator(given: unknown) {
    const [mistake] = zodMistakes(
      schema.safeParse(given, { reportInput: true }).error?.issues ?? [],
    );
    if (mistake) {
      throw new Error(
        `${jsonPath(mistake.path)}: ${mistake.message}${mistake.nearest ? ` Did you mean "${mistake.nearest}"?` : ''}`,
      );
    }
  },
};
