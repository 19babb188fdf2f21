import { warn } from '../../base/warn';
import type { FormListener } from '../../form/FormSession';
import { rootModelOf } from '../../lib/typeInfo';
import { onDemand } from '../../ui/onDemand';
import type { Feature } from '../Feature';

type Code = typeof import('./pickerCode');

let code: Code | undefined;
const load = async () => (code = await import('./pickerCode'));

const PickerInput = onDemand(async () => (await load()).PickerInput);
const StockPicker = onDemand(async () => (await load()).StockPicker);

const awaitingCode = new WeakSet<object>();

const onFormChange: FormListener = (session, formContext) => {
  if (code) return code.cascadesOf(session).update(formContext);
  if (awaitingCode.has(session) || !session.relations.all().length) return;
  awaitingCode.add(session);
  // A save waits for this, as for any request of the form.
  session.requests.send(
    load,
    () => undefined,
    () => warn("The pickers' code could not be loaded."),
  );
};

/**
 * Narrows a relation's options by its parents, and keeps the two in step while the editor works.
 */
export const cascadeFeature: Feature = {
  preload(types) {
    if (!types.some((info) => rootModelOf(info).pickers.some(({ ownInput }) => ownInput))) return;
    PickerInput.preload();
    StockPicker.preload();
  },
  inputFor: ({ type }) => (type === 'relation' ? PickerInput : undefined),
  StockPicker,
  onFormChange,
};
