import { type FormListener, perSession } from '../../form/FormSession';
import { LiveErrors } from './LiveErrors';

export { SubmitGuard } from './SubmitGuard';

const liveErrorsOf = perSession((session) => new LiveErrors(session));

export const checkForm: FormListener = (session, formContext) => {
  if (session.relations.ready) liveErrorsOf(session).update(formContext, session.entry);
};
