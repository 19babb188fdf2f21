import { useSession } from '../form/useSession';
import type { Column, Extensions } from '../host/Extensions';
import { adminLanguage } from '../host/language';
import { registerLabel, registerTypes, typeInfo } from '../lib/typeInfo';
import { registerColumns } from '../list/shownColumns';
import { withErrorBoundary } from '../ui/ErrorBoundary';
import { Cell } from './Cell';
import { features } from './features';
import { ListExtras, preloadList } from './ListExtras';
import { useFormDriver } from './useFormDriver';

const planEditLayout: Extensions['planEditLayout'] = (...args) =>
  features.map((feature) => feature.planEditLayout?.(...args)).find(Boolean);

const columns: Extensions['columns'] = (info, stock, labels) => {
  for (const [name, label] of Object.entries(labels)) registerLabel(info.uid, name, label);
  const language = adminLanguage();
  let result: Column[] = stock.map((name) => ({ name }));
  for (const { changeColumns } of features)
    result = changeColumns?.(result, info, language) ?? result;
  return result;
};

const FormExtras = () =>
  features.map(({ FormPanel }, index) => FormPanel && <FormPanel key={index} />);

/** The features' slots, put together in the shape that the host installs. */
export const extensions: Extensions = {
  registerTypes(types) {
    if (types.length) preloadList();
    for (const feature of features) feature.preload?.(types);
    return registerTypes(types);
  },
  isAnnotated: (uid) => Boolean(typeInfo(uid)),

  useFormDriver,
  useBeforeSave: () => useSession().beforeSave,
  planEditLayout,
  startValues: (info) => features.map((each) => each.startValues?.(info)).find(Boolean) ?? {},
  Cell,
  FormExtras,
  StockPicker: features.find(({ StockPicker }) => StockPicker)?.StockPicker,

  columns,
  registerColumns,
  ListExtras: withErrorBoundary('The filter bar, legend and totals', ListExtras),
  filtersMenu: features.find(({ filtersMenu }) => filtersMenu)?.filtersMenu,

  loadSettingsPage: features.find(({ loadSettingsPage }) => loadSettingsPage)?.loadSettingsPage,
};
