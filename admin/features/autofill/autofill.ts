import { type FormListener, perSession } from '../../form/FormSession';
import { Defaults } from './Defaults';
import { Fills } from './Fills';
import { sendFormulas } from './sendFormulas';

const stateOf = perSession((session) => ({
  defaults: new Defaults(session.relations),
  fills: new Fills(session),
}));

export const autofill: FormListener = (session, formContext) => {
  const { relations } = session;
  if (!relations.ready || relations.writing || formContext.form.view === 'details') return;
  const { defaults, fills } = stateOf(session);
  fills.update(formContext);
  defaults.update(formContext);
  if (session.saving) sendFormulas(session, formContext);
};
