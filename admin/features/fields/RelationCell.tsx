import { host } from '#host';
import { useState } from 'react';
import type { Data } from '../../../core/model/conditions';
import { valueAt } from '../../../core/model/fields';
import type { Field } from '../../../core/model/models';
import { DASH } from '../../../core/text/formatValue';
import { mainFields } from '../../host/mainFields';
import { ChildrenLink, EntryLink } from '../../inputs/links';
import { useApi } from '../../lib/api';
import { entryLabel } from '../../lib/entryLabel';
import { useTranslation } from '../../lib/messages';
import { useRowDetails } from '../../list/rowDetails';
import { CellText } from '../../ui/listCells';
import { onDemand } from '../../ui/onDemand';

interface Props {
  uid: string;
  field: Field;
  row: Data;
}

/** Strapi's own menu names this many links. */
const IN_MENU = 10;

const CellMenu = onDemand(host.loadMenu);

const localeOf = (row: Data) => (row.locale as string | null) ?? undefined;

/** Strapi's menu of a row's links, with their labels in place of their main fields. */
function LinksMenu({ uid, field, row, count }: Props & { count: number }) {
  const { t } = useTranslation();
  const [openings, setOpenings] = useState(0);
  const request = {
    ref: String(row[host.refField]),
    locale: localeOf(row),
    page: { picker: field.name, skip: 0, limit: IN_MENU },
  };
  const { data, error } = useApi(uid, 'links', openings ? request : undefined, {
    version: openings,
  });
  const labels = data?.links[field.name]?.['']?.map(entryLabel);
  const items = labels
    ? [...labels, ...(count > IN_MENU ? ['…'] : [])]
    : [t(error ? 'values.failed' : 'loading')];
  return (
    <CellMenu {...{ count, items }} onOpenChange={(open) => open && setOpenings(openings + 1)} />
  );
}

function ToOneCell({ field, row }: Props) {
  const entry = useRowDetails(row)?.links[field.name];
  if (entry && field.widgets?.list) return <EntryLink field={field} entry={entry} />;
  if (entry) return <CellText>{entryLabel(entry)}</CellText>;
  // Until the label comes, and if it does not, the cell has what Strapi's would.
  const main = valueAt(row, [field.name, mainFields.get(field.name) ?? 'id']);
  return <CellText>{row[field.name] ? String(main ?? '') : DASH}</CellText>;
}

export function RelationCell(props: Props) {
  const { field, row } = props;
  if (!field.many) return <ToOneCell {...props} />;
  const links = row[field.name];
  const count = Array.isArray(links) ? links.length : Number(valueAt(links, ['count']) ?? 0);
  if (!count) return <CellText>{DASH}</CellText>;
  return field.widgets?.list?.name === 'link' ? (
    <ChildrenLink
      {...{ field, count }}
      entryRef={String(row[host.refField])}
      locale={localeOf(row)}
    />
  ) : (
    <LinksMenu {...props} count={count} />
  );
}
