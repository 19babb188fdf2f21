import type { Selection } from '../../../core/api/listUrl';
import { holds } from '../../../core/conditions/evaluate';
import { getOwn } from '../../../core/model/fields';
import { filterKind } from '../../../core/model/listFields';
import { conditionReads } from '../../../core/model/trees';
import { localeIn } from '../../host/urls';
import type { Choice } from '../../inputs/Choice';
import { awaitedParent, onlyItem } from '../../lib/cascadeRules';
import { evalContextOf } from '../../lib/evalContext';
import type { List } from '../../list/List';
import type { Selections } from '../../list/urlFilters';
import { useWording } from '../../list/useWording';
import { FilterButton } from './FilterButton';
import { FilterHelpers, parentNamesOf } from './FilterHelpers';
import { parentValuesOf, parseFilterValue, pickerFor } from './filterValues';
import { RangeMenu } from './RangeMenu';
import { useListFilter } from './useListFilter';
import { ListedMenu, ServerMenu } from './valueMenus';

interface Props {
  list: List;
  name: string;
  /** The selections of all filters and helpers, by name. */
  selections: Selections;
  onChange(selection: Selection | undefined): void;
  onHelpersChange(changes: Selections): void;
}

/**
 * Leaves out the listed values whose `when` is false. A `when` counts only once the bar has exactly
 * one value for each field that it reads.
 */
function choicesThatFit({ model, info }: List, selections: Selections, choices: Choice[]) {
  const entry = Object.fromEntries(
    model.filters.flatMap((name) => {
      const [field, value] = [getOwn(model.fields, name), onlyItem(selections[name]?.values)];
      return field && !field.target && value !== undefined
        ? [[name, parseFilterValue(field, value)]]
        : [];
    }),
  );
  return choices.filter(
    ({ when }) =>
      !conditionReads(when).every(([name = '']) => name in entry) ||
      holds(when, entry, evalContextOf(info)),
  );
}

/** One filter of the bar, after its helpers. */
export function Filter({ list, name, selections, onChange, onHelpersChange }: Props) {
  const { model, query } = list;
  const wording = useWording(model);
  const { t, labelOf } = wording;
  const selection = selections[name] ?? {};
  const { field, summary, chosen, listed } = useListFilter(list, name, selection);
  const picker = pickerFor(model, name);
  const parents = picker ? parentValuesOf(picker, selections) : [];
  const awaited =
    picker && !summary
      ? awaitedParent(picker, parents, (parent) => model.filters.includes(parent.field))
      : undefined;

  const menu = (close: () => void) => {
    const choosing = { selection, chosen, onChange, offersNone: true };
    const apply = (range: Selection) => {
      onChange(range);
      close();
    };
    if (filterKind(field) !== 'values')
      return <RangeMenu {...{ field, selection }} onChange={apply} />;
    if (!picker)
      return (
        <ListedMenu
          {...choosing}
          choices={name.includes('.') ? listed : choicesThatFit(list, selections, listed)}
        />
      );
    return (
      <ServerMenu
        {...choosing}
        uid={model.uid}
        request={{ picker: picker.key, parents, forFilter: true, locale: localeIn(query) }}
        parents={parentNamesOf(model, picker, wording)}
      />
    );
  };
  return (
    <>
      {picker && (
        <FilterHelpers {...{ list, name, picker, selections }} onChange={onHelpersChange} />
      )}
      <FilterButton
        label={labelOf(name)}
        waiting={awaited && t('picker.waiting', { parent: labelOf(awaited.field) })}
        onClear={() => onChange(undefined)}
        {...{ summary, menu }}
      />
    </>
  );
}
