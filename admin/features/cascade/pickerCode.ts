/** The part of this feature that is not in the admin's first load. */

export { cascadesOf } from './CascadeController';
export { PickerInput } from './PickerInput';
export { StockPicker } from './StockPicker';
