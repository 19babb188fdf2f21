import type { Highlight } from '../../core/model/models';
import { conditionReads } from '../../core/model/trees';
import { conditionSql } from '../query/conditionSql';
import type { ScopedQuery, Scope } from '../query/ScopedQuery';
import { and, or } from '../sql/Sql';
import { rowReadable } from './readable';

/** The condition that a row matches any of these rules. */
export const highlightSql = (query: ScopedQuery, scope: Scope, rules: Highlight[]) =>
  or(
    rules.map(({ when }) =>
      and([...rowReadable(query, scope, conditionReads(when)), conditionSql(query, scope, when)]),
    ),
  );
