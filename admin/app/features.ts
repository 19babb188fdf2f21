import { autofillFeature } from '../features/autofill';
import { cascadeFeature } from '../features/cascade';
import { columnsFeature } from '../features/columns';
import { exportFeature } from '../features/export';
import type { Feature } from '../features/Feature';
import { fieldsFeature } from '../features/fields';
import { filtersFeature } from '../features/filters';
import { highlightFeature } from '../features/highlight';
import { layoutFeature } from '../features/layout';
import { settingsFeature } from '../features/settings';
import { totalsFeature } from '../features/totals';
import { validationFeature } from '../features/validation';

/** Every feature of the admin. Where several fill the same slot, they do so in this order. */
export const features: Feature[] = [
  fieldsFeature,
  autofillFeature,
  cascadeFeature,
  validationFeature,
  layoutFeature,
  columnsFeature,
  highlightFeature,
  filtersFeature,
  totalsFeature,
  exportFeature,
  settingsFeature,
];
