import type { TypeInfo } from '../../core/api';
import type { Data } from '../../core/model/conditions';
import { type ModelUse, modelUsesOf } from '../../core/model/components';
import type { ViewContext } from '../../core/validation/visibility';
import { TIME_ZONE } from '../lib/api';
import { CascadeController } from '../features/cascade/CascadeController';
import { FormRelations } from './FormRelations';
import type { FormState } from '../host/Host';
import type { Translate } from '../lib/messages';
import { Store } from '../base/Store';
import { rootModelOf } from '../lib/typeInfo';
import { LiveErrors } from '../features/validation/LiveErrors';
import { warn } from '../base/warn';

export interface Voice {
  t: Translate;
  language: string;
  notify(message: string): void;
}

/** What the features see of an annotated form at one moment. */
export interface FormContext extends Voice {
  info: TypeInfo;
  form: FormState;
  modelUses: ModelUse[];
  viewContext: ViewContext;
  /** Has everything look at the form again, after something of the plugin's own changed. */
  refresh(): void;
}

/**
 * The plugin's state for one open form. It lives outside the inputs, because a child must be cleared,
 * and a rule checked, also where Strapi has not mounted the field.
 */
export class FormSession {
  readonly changes = new Store(0);
  readonly links = new FormRelations();
  readonly cascades = new CascadeController(this.links);
  readonly errors = new LiveErrors();
  /** Which tabs and sections are open, by component item. */
  readonly openGroups = new Map<string, Record<string, string | boolean>>();
  formContext?: FormContext;
  /** The form's values as conditions read them, with linked entries in place of pending changes. */
  entry: Data = {};

  see(info: TypeInfo, form: FormState, voice: Voice) {
    const viewContext: ViewContext = {
      view: form.view === 'create' ? 'create' : 'edit',
      evalContext: { now: new Date(), timeZone: TIME_ZONE, user: info.user },
    };
    const modelUses =
      this.formContext?.info === info
        ? this.formContext.modelUses
        : modelUsesOf(info.models, rootModelOf(info));
    this.formContext = { ...voice, info, form, modelUses, viewContext, refresh: this.refresh };
    this.refresh();
  }

  refresh = () => {
    const { formContext } = this;
    if (!formContext) return;
    try {
      this.links.update(formContext);
      this.entry = this.links.entry(formContext);
      this.cascades.review(formContext);
      this.errors.review(formContext, this.entry, this.links.ready);
    } catch (error) {
      warn('The annotations of this form failed.', error);
    }
    this.changes.set(this.changes.value + 1);
  };

  close() {
    this.formContext = undefined;
  }
}
