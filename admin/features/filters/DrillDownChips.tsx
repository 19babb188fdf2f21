import { listHost } from '#listHost';
import { Box } from '@strapi/design-system';
import { useState } from 'react';
import { createPortal } from 'react-dom';
import type { Selection } from '../../../core/api/listUrl';
import { useBarSlot } from '../../host/listDom';
import { filterClausesIn, withoutClauses } from '../../host/listParams';
import { localeIn } from '../../host/urls';
import { callApi } from '../../lib/api';
import { linkIn } from '../../list/urlFilters';
import { BarLine } from '../../ui/barElements';
import { FilterButton } from './FilterButton';
import { useChosen } from './useChosen';
import { usePrefillOnLeaving } from './usePrefillOnLeaving';

/** An annotated type whose list links to this one, and the relation that leads back to it. */
export interface DrillDown {
  source: string;
  inverse: string;
}

interface ChipProps extends DrillDown {
  uid: string;
  selection: Selection;
  locale?: string;
  onClear(): void;
}

function Chip({ uid, source, inverse, selection, locale, onClear }: ChipProps) {
  const { summary, entries } = useChosen(source, undefined, selection, {
    key: [source, locale],
    load: (refs) => callApi(source, 'names', { refs, locale }),
  });
  usePrefillOnLeaving(uid, inverse, entries[0] && { links: entries, target: source });
  return <FilterButton label={inverse} {...{ summary, onClear }} />;
}

/** Names the filter with which a drill-down opened a list that has no annotations of its own. */
export function DrillDownChips({ uid, drillDowns }: { uid: string; drillDowns: DrillDown[] }) {
  const { query, setQuery } = listHost.useListQuery();
  const [inActions, setInActions] = useState<Element | null>(null);
  const slot = useBarSlot(inActions);
  const chips = filterClausesIn(query).flatMap((clause, index) =>
    drillDowns.flatMap((drillDown) => {
      const selection = linkIn(clause, drillDown.inverse);
      const onClear = () => setQuery(withoutClauses(query, [clause]));
      const key = `${index} ${drillDown.inverse}`;
      return selection ? (
        <Chip key={key} {...drillDown} {...{ uid, selection, onClear }} locale={localeIn(query)} />
      ) : (
        []
      );
    }),
  );
  const bar = (
    <Box paddingBottom={3}>
      <BarLine>{chips}</BarLine>
    </Box>
  );
  return chips.length ? (
    <span ref={setInActions} hidden>
      {slot && createPortal(bar, slot)}
    </span>
  ) : null;
}
