import type { Selection } from '../../../core/api/listUrl';
import type { Model } from '../../../core/model/models';
import { findPicker, type Picker } from '../../../core/model/pickers';
import type { Wording } from '../../../core/text/figures';
import { localize } from '../../../core/text/localize';
import { localeIn } from '../../host/urls';
import { callApi } from '../../lib/api';
import type { List } from '../../list/List';
import type { Selections } from '../../list/urlFilters';
import { useWording } from '../../list/useWording';
import { FilterButton } from './FilterButton';
import { parentValuesOf } from './filterValues';
import { useChosen } from './useChosen';
import { ServerMenu } from './valueMenus';

const helperLabel = (helper: Picker, language: string) =>
  localize(helper.scalar?.label, language) ?? helper.targetName;

export const parentNamesOf = (model: Model, { parents }: Picker, { labelOf, language }: Wording) =>
  parents.map((parent) => {
    const helper = parent.helper && findPicker(model, parent.picker);
    // With `helper: true`, an empty menu would offer to change the helper, which only a form can do.
    return { label: helper ? helperLabel(helper, language) : labelOf(parent.field), helper: false };
  });

interface Props {
  list: List;
  /** The filter that the helpers narrow, and its picker. */
  name: string;
  picker: Picker;
  selections: Selections;
  onChange(changes: Selections): void;
}

function Helper({
  list,
  name,
  picker,
  selections,
  helper,
  selection,
  onChange,
}: Omit<Props, 'onChange'> & {
  helper: Picker;
  selection: Selection;
  onChange(selection?: Selection): void;
}) {
  const { model, query } = list;
  const wording = useWording(model);
  const { t, language, labelOf } = wording;
  const locale = localeIn(query);
  const { chosen, summary } = useChosen(model.uid, undefined, selection, {
    key: [model.uid, helper.key, locale],
    load: (refs) => callApi(model.uid, 'entries', { picker: helper.key, refs, locale }),
  });
  const request = {
    picker: helper.key,
    parents: parentValuesOf(helper, selections),
    fieldParents: parentValuesOf(picker, selections),
    forFilter: true,
    locale,
  };
  return (
    <FilterButton
      helper
      label={t('picker.narrows', { helper: helperLabel(helper, language), field: labelOf(name) })}
      summary={summary}
      onClear={() => onChange(undefined)}
      menu={() => (
        <ServerMenu
          uid={model.uid}
          offersNone={false}
          parents={parentNamesOf(model, helper, wording)}
          {...{ request, selection, chosen, onChange }}
        />
      )}
    />
  );
}

/** The `narrowBy` helpers of one filter. They narrow what it offers, and not the list. */
export function FilterHelpers(props: Props) {
  const { list, picker, selections, onChange } = props;
  const helpers = picker.parents.flatMap(({ helper: isHelper, field, picker: key }) => {
    const helper = isHelper && findPicker(list.model, key);
    return helper ? [{ field, helper }] : [];
  });
  // A helper's parents come before it, so one pass clears all that depend on a changed one.
  const change = (changed: string, selection?: Selection) => {
    const changes: Selections = { [changed]: selection };
    for (const { field, helper } of helpers)
      if (helper.parents.some((parent) => parent.field in changes)) changes[field] = undefined;
    onChange(changes);
  };
  return helpers.map(({ field, helper }) => (
    <Helper
      key={field}
      {...props}
      helper={helper}
      selection={selections[field] ?? {}}
      onChange={(selection) => change(field, selection)}
    />
  ));
}
