import { perSession } from '../../form/FormSession';
import type { Feature } from '../Feature';
import { LiveErrors } from './LiveErrors';

const liveErrorsOf = perSession(({ errors }) => new LiveErrors(errors));

/**
 * Checks the declarative rules while the editor works, and keeps a refused save's errors until they
 * are fixed.
 */
export const validationFeature: Feature = {
  onFormChange(session, formContext) {
    if (session.relations.ready) liveErrorsOf(session).update(formContext, session.entry);
  },
};
