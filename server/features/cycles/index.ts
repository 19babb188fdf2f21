import { listOf } from '../../../core/model/fields';
import { readLinkInput } from '../../guard/linkInput';
import type { Feature } from '../Feature';
import { cycleViolations, loopFields } from './cycleViolations';

/** The guard of `noCycles`. */
export const cycles: Feature = {
  guard: {
    reads: (model) => loopFields(model).map(({ name }) => [name]),
    judge: cycleViolations,
    judgesRestored: true,
    // Two writers can each add a link that is harmless alone, to rows that the other never touches.
    takesTurn: ({ model }, write, { copiesLinks }) =>
      loopFields(model)
        .flatMap(({ name, inverse }) => [name, ...listOf(inverse)])
        .some((name) => copiesLinks || readLinkInput(write.data[name], model.fields[name]?.many)),
  },
};
