import { z } from 'zod';
import { MAX_GROUPS } from '../../../core/api';
import { breakDown } from '../../list/breakDown';
import { defineRoute } from '../../runtime/defineRoute';
import { word } from '../../runtime/requestSchemas';

export const breakdown = defineRoute('breakdown', {
  body: z.object({
    by: word,
    total: z.int().optional(),
    limit: z.int().min(1).max(MAX_GROUPS).optional(),
  }),
  answer: breakDown,
});
