import { z } from 'zod';
import { canonical } from '../../../core/conditions/canonical';
import type { Routes } from '../../../core/api';
import type { Data } from '../../../core/model/conditions';
import { fieldAt, isBlank, valueAt } from '../../../core/model/fields';
import { derivedColumns } from '../../../core/model/listFields';
import { expressionReads, treeOf } from '../../../core/model/trees';
import { defineRoute } from '../../runtime/defineRoute';
import { rowIds } from '../../runtime/requestSchemas';
import { computedSql } from '../../query/expressionSql';
import { load, narrowed } from '../../query/load';
import { onlyWhen, sql } from '../../sql/Sql';
import { expressionKind } from '../../sql/valueTypes';
import { highlightSql } from '../../list/highlightSql';
import { labelerFor } from '../../list/linkLabels';
import { readableList, rowReadable } from '../../list/readable';

/** The highlights, computed values, path columns and link labels of a page of rows, which may need fields that the list did not load. */
export const rows = defineRoute('rows', {
  body: z.object({ ids: rowIds }),
  async answer({ query, model, access }, { ids }) {
    const list = readableList(query.models, model, access);
    const { highlights, computed } = list;
    const all = query.open(model);
    const { scope } = all;
    const from = narrowed(all, query.hasId(scope, ids));
    const matches = highlights.map(
      (rule) =>
        [
          `highlight ${rule.id}`,
          sql`case when ${highlightSql(query, scope, [rule])} then 1 else 0 end`,
        ] as const,
    );
    const values = computed.map(({ name, expression }) => {
      const readable = rowReadable(query, scope, expressionReads(expression));
      const value = onlyWhen(readable, computedSql(query, scope, expression));
      return [
        `computed ${name}`,
        query.dialect.output(value, expressionKind(query.models, model, expression)),
      ] as const;
    });
    const columns = {
      id: query.column(scope, 'id'),
      ...Object.fromEntries([...matches, ...values]),
    };
    const result: Routes['rows']['response']['rows'] = {};
    for (const row of await query.rows<string>(columns, from)) {
      result[String(row.id)] = {
        highlights: highlights
          .map(({ id }) => id)
          .filter((id) => Number(row[`highlight ${id}`]) === 1),
        computed: Object.fromEntries(
          computed.map(({ name }) => [name, canonical(row[`computed ${name}`], 'number')]),
        ),
        links: {},
      };
    }

    const paths = [
      ...model.pickers.flatMap(({ inCell, field }) => (inCell ? [[field]] : [])),
      ...derivedColumns(list).flatMap((name) => (name.includes('.') ? [name.split('.')] : [])),
    ];
    const entries = paths.length ? await load(query, from, treeOf(paths)) : [];
    for (const path of paths) {
      const name = path.join('.');
      const having = entries.filter((entry) => !isBlank(valueAt(entry, path)));
      const found = having.map((entry) => valueAt(entry, path));
      const isLink = Boolean(fieldAt(query.models, model, path).target);
      const shown = isLink
        ? await (await labelerFor(query, model, path)).name(found as Data[])
        : found;
      having.forEach(({ id }, index) => {
        const row = result[String(id)];
        if (row) Object.assign(isLink ? row.links : (row.values ??= {}), { [name]: shown[index] });
      });
    }
    return { rows: result };
  },
});
