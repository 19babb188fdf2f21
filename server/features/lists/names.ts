import { z } from 'zod';
import { walk } from '../../../core/resolve/paths';
import { AnnotationError, within } from '../../../core/resolve/problems';
import { labelerFor, nameRefs } from '../../list/linkLabels';
import { mayReadPaths } from '../../list/readable';
import { defineRoute } from '../../runtime/defineRoute';
import { refList, word } from '../../runtime/requestSchemas';

/** Names the entries by which a list is filtered. One that the user may not read is left out. */
export const names = defineRoute('names', {
  body: z.object({ path: word.optional(), refs: refList }),
  async answer({ plugin, query, model, access, requestParams }, { path: dotted, refs }) {
    const walked = dotted ? within(['path'], () => walk(query.models, model, dotted)) : undefined;
    if (walked && (walked.last.type !== 'relation' || !walked.last.target))
      throw new AnnotationError('Expected the path of a relation.', ['path']);
    const path = walked?.path ?? [];
    if (!mayReadPaths(query.models, model, access, [path]))
      throw new plugin.errors.ForbiddenError();
    const labeler = await labelerFor(query, model, path);
    return { entries: [...(await nameRefs(query, labeler, refs, requestParams.locale)).values()] };
  },
});
