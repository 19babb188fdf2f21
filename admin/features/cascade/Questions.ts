import type { Routes } from '../../../core/api';
import { type FormContext, localeAndStatus } from '../../form/FormContext';
import type { Relation } from '../../form/FormRelations';
import type { FormSession } from '../../form/FormSession';
import { callApi, type RequestBody } from '../../lib/api';
import { isOutdated } from './decisions';

/** What the cascades of one form ask the server. An answer may come after the form has moved on. */
export class Questions {
  private readonly cancels = new Set<() => void>();

  constructor(private readonly session: FormSession) {}

  get relations() {
    return this.session.relations;
  }

  cancelAll() {
    this.cancels.forEach((cancel) => cancel());
    this.cancels.clear();
  }

  /** Sends a request, for which a save waits. `onData` is given the form as it is by then. */
  ask<Name extends keyof Routes>(
    formContext: FormContext,
    name: Name,
    body: Routes[Name]['request'],
    onData: (data: Routes[Name]['response'], formContext: FormContext) => void,
    onFailure?: () => void,
  ) {
    const full = { ...body, ...localeAndStatus(formContext) } as RequestBody<Name>;
    const cancel = this.session.requests.send(
      (signal) => callApi(formContext.form.uid, name, full, '', signal),
      (data) => {
        this.cancels.delete(cancel);
        if (this.session.formContext) onData(data, this.session.formContext);
      },
      onFailure,
    );
    this.cancels.add(cancel);
  }

  /**
   * Gives the relation as it is now, unless its parents changed while a response was on its way.
   */
  stillCurrent(requested: Relation) {
    const current = this.relations.get(requested.key);
    return this.relations.ready && current && !isOutdated(requested, current) ? current : undefined;
  }
}
