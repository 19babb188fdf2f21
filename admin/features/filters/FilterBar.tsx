import { Box, TextButton } from '@strapi/design-system';
import { useEffect, useState } from 'react';
import { BAR_PARAM, barIn, HIGHLIGHT_PARAM } from '../../../core/api/listUrl';
import { Store } from '../../base/Store';
import { filterClausesIn, withoutClauses } from '../../host/listParams';
import { useListText } from '../../lib/messages/useListText';
import type { List } from '../../list/List';
import { type Selections, type UrlFilter, urlFilters, withSelections } from '../../list/urlFilters';
import { useWording } from '../../list/useWording';
import type { ListPartProps } from '../Feature';
import { Filter } from './Filter';
import { FilterButton } from './FilterButton';
import { useFilterValues } from './useFilterValues';
import { useListFilter } from './useListFilter';

/** "Clear filters" is a separate component. It raises this count to make the bar clear its helpers. */
const clearCount = new Store(0);

/** A filter that has no control in the bar, such as a drill-down's or a breakdown's. */
function Chip({ list, filter: { name, selection, clause } }: { list: List; filter: UrlFilter }) {
  const { model, query, setQuery } = list;
  const { labelOf } = useWording(model);
  const { summary } = useListFilter(list, name, selection);
  const without = clause
    ? withoutClauses(query, [clause])
    : withSelections(model, query, { [name]: undefined });
  return <FilterButton label={labelOf(name)} summary={summary} onClear={() => setQuery(without)} />;
}

export function FilterBar({ list }: ListPartProps) {
  const { t } = useListText();
  const { model, query } = list;
  const { selections, change } = useFilterValues(list);
  const [helpers, setHelpers] = useState<Selections>({});
  useEffect(() => clearCount.subscribe(() => setHelpers({})), []);
  return (
    <div role="group" aria-label={t('filters.title')}>
      {model.filters.map((name) => (
        <Filter
          key={name}
          {...{ list, name }}
          selections={{ ...helpers, ...selections }}
          onChange={(selection) => change(name, selection)}
          onHelpersChange={(changes) => setHelpers({ ...helpers, ...changes })}
        />
      ))}
      {urlFilters(model, query).chips.map((filter, index) => (
        <Chip key={`${filter.name} ${index}`} {...{ list, filter }} />
      ))}
    </div>
  );
}

export const hasFilterBar = ({ model, query }: List) =>
  model.filters.length > 0 || urlFilters(model, query).chips.length > 0;

/** Whether to show "Clear filters". A list without a bar does not get it for Strapi's own filters. */
export const isNarrowed = (list: List) =>
  barIn(list.model, list.query).length > 0 ||
  Boolean(list.query[HIGHLIGHT_PARAM]) ||
  (filterClausesIn(list.query).length > 0 && hasFilterBar(list));

/** Removes the filters of the bar, the legend and Strapi's Filters menu. The search and the locale stay. */
export function ClearFilters({ list: { setQuery } }: ListPartProps) {
  const { t } = useListText();
  const clear = () => {
    clearCount.set(clearCount.value + 1);
    setQuery({ filters: undefined, [BAR_PARAM]: undefined, [HIGHLIGHT_PARAM]: undefined });
  };
  return (
    <Box paddingLeft={1} paddingRight={1}>
      <TextButton type="button" onClick={clear}>
        {t('filters.clear')}
      </TextButton>
    </Box>
  );
}
