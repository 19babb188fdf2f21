import { z } from 'zod';
import { canonical } from '../../../core/conditions/canonical';
import type { Routes } from '../../../core/api';
import type { Data } from '../../../core/model/conditions';
import { expressionReads } from '../../../core/model/trees';
import { defineRoute } from '../../runtime/defineRoute';
import { rowIds } from '../../runtime/requestSchemas';
import { EntryLabeler } from '../../query/EntryLabeler';
import { computedSql } from '../../query/expressionSql';
import { load, narrowed } from '../../query/load';
import { onlyWhen, sql } from '../../sql/Sql';
import { expressionKind } from '../../sql/valueTypes';
import { highlightSql } from '../../list/highlightSql';
import { readableList, rowReadable } from '../../list/readable';

/** The highlights, computed values and link labels of a page of rows, which may need fields that the list did not load. */
export const rows = defineRoute('rows', {
  body: z.object({ ids: rowIds }),
  async answer({ query, model, access }, { ids }) {
    const { highlights, computed } = readableList(query.models, model, access);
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

    const linked = model.pickers.filter(({ inCell }) => inCell);
    const entries = linked.length
      ? await load(query, from, Object.fromEntries(linked.map(({ field }) => [field, {}])))
      : [];
    for (const picker of linked) {
      const having = entries.filter((entry) => entry[picker.field]);
      const named = await (
        await EntryLabeler.forPicker(query, picker)
      ).name(having.map((entry) => entry[picker.field] as Data));
      named.forEach((link, index) =>
        Object.assign(result[String(having[index]?.id)]?.links ?? {}, { [picker.field]: link }),
      );
    }
    return { rows: result };
  },
});
