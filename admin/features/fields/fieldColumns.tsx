import type { ReactNode } from 'react';
import type { TypeInfo } from '../../../core/api';
import { formatValue } from '../../../core/text/formatValue';
import type { Data } from '../../../core/model/conditions';
import { getOwn } from '../../../core/model/fields';
import type { Computed } from '../../../core/model/models';
import { localize } from '../../../core/text/localize';
import { LabelsCell } from '../highlight/LabelsCell';
import type { Column, Extensions } from '../../host/Host';
import { adminLanguage } from '../../host/hooks';
import { plainMessage, useTranslation } from '../../lib/messages';
import { rootModelOf, registerLabel } from '../../lib/typeInfo';
import { ErrorBoundary } from '../../ui/ErrorBoundary';
import { CellText, ListCell } from './ListCell';
import { widgetFor } from '../../inputs/widgets/registry';
import { loadSource } from '../../inputs/useChoices';
import { useRowDetails } from '../../list/rowDetails';
import { shownColumns } from '../../list/shownColumns';

function ComputedCell({ column, row }: { column: Computed; row: Data }) {
  const { language } = useTranslation();
  const details = useRowDetails(row);
  return (
    <CellText>
      {details ? formatValue(details.computed[column.name], 'number', column.format, language) : ''}
    </CellText>
  );
}

const guarded = (name: string, draw: (row: Data) => ReactNode) =>
  function cell(row: Data) {
    return (
      <ErrorBoundary
        what={`The column "${name}"`}
        fallback={() => (
          <CellText>{typeof row[name] === 'object' ? '' : String(row[name] ?? '')}</CellText>
        )}
      >
        {draw(row)}
      </ErrorBoundary>
    );
  };

function stockColumn(info: TypeInfo, name: string, language: string): Column[] {
  const field = getOwn(rootModelOf(info).fields, name);
  if (!field) return [{ name }];
  if (field.hidden?.includes('list')) return [];
  const drawn = widgetFor(field, 'list') ?? field.format ?? field.values;
  return [
    {
      name,
      label: localize(field.label, language),
      cell: drawn && guarded(name, (row) => <ListCell uid={info.uid} {...{ field, row }} />),
    },
  ];
}

export const columns: Extensions['columns'] = (info, stock, labels) => {
  const model = rootModelOf(info);
  const language = adminLanguage();
  for (const [name, label] of Object.entries(labels)) registerLabel(info.uid, name, label);
  // Asked for while the rows load, because Strapi does not draw a filter's chip again when its label comes.
  for (const { name, values } of Object.values(model.fields))
    if (values?.source && info.rights.read.includes(name))
      loadSource(info.uid, values.source, language);
  const result = stock.flatMap((name) => stockColumn(info, name, language));

  for (const column of model.computed.filter(({ name }) => model.columns?.includes(name) ?? true)) {
    const { name } = column;
    // It follows the nearest column that `columns` puts before it.
    const earlier = model.columns?.slice(0, model.columns.indexOf(name));
    const at = earlier
      ? result.findLastIndex((other) => earlier.includes(other.name)) + 1
      : result.length;
    result.splice(at, 0, {
      name,
      label: localize(column.label, language) ?? name,
      cell: guarded(name, (row) => <ComputedCell {...{ column, row }} />),
    });
  }
  if (model.highlights.length) {
    // Next to the column that names the row, where a wide table does not scroll it out of sight.
    const at = result.findIndex(({ name }) => name !== 'id') + 1 || result.length;
    result.splice(at, 0, {
      name: 'annotations-labels',
      label: plainMessage('highlight.column', language),
      cell: guarded('labels', (row) => <LabelsCell {...{ model, row }} />),
    });
  }
  return result;
};

export const registerColumns: Extensions['registerColumns'] = (names) => {
  // The hook runs while Strapi draws the list, when no other component may be changed.
  if (`${names}` !== `${shownColumns.value}`) queueMicrotask(() => shownColumns.set(names));
};
