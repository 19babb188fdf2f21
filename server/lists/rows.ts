import { canonical } from '../../core/conditions/canonical';
import type { Routes } from '../../core/api';
import type { Data } from '../../core/model/conditions';
import { fieldOf } from '../../core/model/fields';
import { expressionReads } from '../../core/model/trees';
import type { Route } from '../admin/Call';
import { Namer } from '../entries/Namer';
import { computedSql } from '../sql/expression';
import { load, narrowed } from '../sql/load';
import { numbered } from '../sql/Reader';
import { onlyWhen, sql } from '../sql/Sql';
import { expressionKind } from '../sql/values';
import { highlightSql } from './highlights';
import { readableList, rowReadable } from './readable';

/** The highlights, computed values and link labels of a page of rows, which may need fields that the list did not load. */
export const rows: Route<'rows'> = async ({ reader, model, access }, { ids }) => {
  const { highlights, computed } = readableList(reader.models, model, access);
  const all = reader.open(model);
  const { scope } = all;
  const source = narrowed(all, reader.hasId(scope, ids));
  const columns = [
    ...highlights.map(
      (rule) => sql`case when ${highlightSql(reader, scope, [rule])} then 1 else 0 end`,
    ),
    ...computed.map(({ expression }) => {
      const value = onlyWhen(
        rowReadable(reader, scope, expressionReads(expression)),
        computedSql(reader, scope, expression),
      );
      return reader.dialect.output(value, expressionKind(reader.models, model, expression));
    }),
  ];
  const result: Routes['rows']['response']['rows'] = {};
  for (const row of await reader.run(
    reader.select(numbered([...columns, reader.column(scope, 'id')]), source),
  )) {
    result[String(row[`c${columns.length}`])] = {
      highlights: highlights
        .filter((_, index) => Number(row[`c${index}`]) === 1)
        .map(({ id }) => id),
      computed: Object.fromEntries(
        computed.map(({ name }, index) => [
          name,
          canonical(row[`c${highlights.length + index}`], 'number'),
        ]),
      ),
      links: {},
    };
  }

  const linked = model.pickers.filter(
    ({ componentPath, many, narrows, field }) =>
      !componentPath.length && !many && !narrows && fieldOf(model, field).widgets?.list,
  );
  const entries = linked.length
    ? await load(reader, source, Object.fromEntries(linked.map(({ field }) => [field, {}])))
    : [];
  for (const picker of linked) {
    const having = entries.filter((entry) => entry[picker.field]);
    const named = await (
      await Namer.forPicker(reader, picker)
    ).name(having.map((entry) => entry[picker.field] as Data));
    named.forEach((link, index) =>
      Object.assign(result[String(having[index]?.id)]?.links ?? {}, { [picker.field]: link }),
    );
  }
  return { rows: result };
};
