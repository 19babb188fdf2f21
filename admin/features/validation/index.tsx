import type { FormListener } from '../../form/FormSession';
import { ErrorBoundary } from '../../ui/ErrorBoundary';
import { onDemand } from '../../ui/onDemand';
import type { Feature } from '../Feature';

let checkForm: FormListener | undefined;

/** The checks come in one chunk with the guard, which every annotated form draws. */
const SubmitGuard = onDemand(async () => {
  const chunk = await import('./checkForm');
  checkForm = chunk.checkForm;
  return chunk.SubmitGuard;
});

/**
 * Checks the declarative rules and typed numbers while the editor works, and keeps a refused save's
 * errors until they are fixed.
 */
export const validationFeature: Feature = {
  preload(types) {
    if (types.length) SubmitGuard.preload();
  },
  FormAnchor: ({ plan }) =>
    plan.model.kind !== 'component' && (
      <ErrorBoundary what="Checking the form">
        <SubmitGuard />
      </ErrorBoundary>
    ),
  onFormChange: (session, formContext) => checkForm?.(session, formContext),
};
