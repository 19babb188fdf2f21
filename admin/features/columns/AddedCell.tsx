import type { TypeInfo } from '../../../core/api';
import type { Data } from '../../../core/model/conditions';
import { getOwn } from '../../../core/model/fields';
import { listFieldOf } from '../../../core/model/listFields';
import { DASH } from '../../../core/text/formatValue';
import { EntryLink } from '../../inputs/links';
import { ValueCell } from '../../inputs/widgets/ValueCell';
import { entryLabel } from '../../lib/entryLabel';
import { useTranslation } from '../../lib/messages';
import { rootModelOf } from '../../lib/typeInfo';
import { useRowDetails } from '../../list/rowDetails';
import { CellText } from '../../ui/listCells';

/** The cell of one of the plugin's columns. A computed value or a path comes after the rows do. */
export function AddedCell({ info, name, row }: { info: TypeInfo; name: string; row: Data }) {
  const { t } = useTranslation();
  const details = useRowDetails(row);
  const { field, path, expression } = listFieldOf(rootModelOf(info), name);
  if (path.length === 1) return <ValueCell uid={info.uid} {...{ name, field }} value={row[name]} />;
  if (!details) return null;
  if (field.target) {
    const entry = getOwn(details.links, name);
    if (entry && field.widgets?.list) return <EntryLink field={field} entry={entry} />;
    return <CellText>{entry ? entryLabel(entry) : DASH}</CellText>;
  }
  const value = getOwn<unknown>(expression ? details.computed : (details.values ?? {}), name);
  if (value && expression?.kind === 'truth' && !field.format && !field.widgets)
    return <CellText>{t(value === '1' ? 'yes' : 'no')}</CellText>;
  return <ValueCell uid={info.uid} {...{ name, field, value }} />;
}
