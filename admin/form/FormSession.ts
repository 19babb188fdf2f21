import { withFormulas } from '../../core/conditions/formulas';
import { modelUsesOf } from '../../core/model/components';
import type { Data } from '../../core/model/conditions';
import type { ViewContext } from '../../core/validation/visibility';
import { memoized } from '../base/memoized';
import { Store } from '../base/Store';
import { warn } from '../base/warn';
import { evalContextOf } from '../lib/evalContext';
import { rootModelOf } from '../lib/typeInfo';
import type { FormContext } from './FormContext';
import { fieldKeysAt, type FormErrors } from './FormErrors';
import { FormRelations } from './FormRelations';
import { FormRequests } from './FormRequests';

/**
 * Is called after each change to the form or to the session, before the plugin's components are
 * drawn.
 */
export type FormListener = (session: FormSession, formContext: FormContext) => void;

let sessionCount = 0;

/**
 * The plugin's state for one open form. It lives outside the inputs, because a child must be
 * cleared, and a rule checked, also where Strapi has not mounted the field.
 */
export class FormSession {
  /** Counts the refreshes. Components subscribe to it through `useSessionSelector`. */
  readonly changes = new Store(0);
  readonly requests = new FormRequests(
    () => this.refresh(),
    () => Boolean(this.formContext),
  );
  readonly relations = new FormRelations(this.requests);
  readonly errors: FormErrors = { messages: {}, failedSaves: 0, touched: new Set() };
  /** It is missing while the form is not that of an annotated type. */
  formContext?: FormContext;
  /**
   * The form's values as conditions read them: with linked entries in place of pending changes, and
   * with the formulas worked out.
   */
  entry: Data = {};
  /** Whether the editor has asked to save, and the save waits for the features to finish. */
  saving = false;
  private readonly number = ++sessionCount;
  private listeners: FormListener[] = [];

  /** Takes the newest state of Strapi's form. */
  update(
    given: Omit<FormContext, 'modelUses' | 'viewContext' | 'refresh'>,
    listeners: FormListener[],
  ) {
    const { info, form } = given;
    const viewContext: ViewContext = {
      view: form.view === 'create' ? 'create' : 'edit',
      evalContext: evalContextOf(info),
    };
    const modelUses =
      this.formContext?.info === info
        ? this.formContext.modelUses
        : modelUsesOf(info.models, rootModelOf(info));
    this.formContext = { ...given, modelUses, viewContext, refresh: this.refresh };
    this.listeners = listeners;
    this.refresh();
  }

  refresh = () => {
    const { formContext } = this;
    if (!formContext) return;
    try {
      this.relations.update(formContext);
      const { info, modelUses } = formContext;
      const entry = this.relations.entry(formContext);
      this.entry = modelUses.some(({ model }) => model.formulas.length)
        ? withFormulas(info.models, rootModelOf(info), entry)
        : entry;
      for (const listener of this.listeners) listener(this, formContext);
    } catch (error) {
      warn('The annotations of this form failed.', error);
    }
    this.changes.set(this.changes.value + 1);
  };

  /** Whether the plugin may yet change the form because of what the editor has done. */
  get busy() {
    return Boolean(this.formContext) && (this.requests.busy || this.relations.writing);
  }

  /**
   * Is called as the editor saves. If the save must wait, it gives a promise for when it may go on.
   * A request that fails does not hold it up, because the server checks the save itself.
   */
  beforeSave = (): Promise<void> | undefined => {
    if (this.formContext) this.requests.retry();
    this.saving = true;
    this.refresh();
    this.saving = this.busy;
    return this.saving ? this.settled().then(() => void (this.saving = false)) : undefined;
  };

  settled() {
    return new Promise<void>((resolve) => {
      const check = () => {
        if (this.busy) return;
        stop();
        resolve();
      };
      const stop = this.changes.subscribe(check);
      check();
    });
  }

  /** Notes that the editor has been in the field at this path and has moved on. */
  touch(path: string) {
    if (!this.formContext) return;
    const { modelUses, form } = this.formContext;
    for (const key of fieldKeysAt(modelUses, form.values, path)) this.errors.touched.add(key);
    this.refresh();
  }

  /**
   * Gives an id that is unique on the page. A relation modal opens a second form with the same
   * paths.
   */
  elementId(path: string) {
    return `annotations-${this.number}-${path}`;
  }

  close() {
    this.formContext = undefined;
  }
}

/**
 * Lets a feature keep state of its own for each open form. The state is made when it is first read.
 */
export function perSession<State>(create: (session: FormSession) => State) {
  const states = memoized<FormSession, State>();
  return (session: FormSession) => states(session, '', () => create(session));
}
