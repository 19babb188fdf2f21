import type { TypeInfo } from '../../core/api';
import type { Data } from '../../core/model/conditions';
import { type ModelAtSite, sitesOf } from '../../core/model/sites';
import type { Occasion } from '../../core/validation/visibility';
import { TIME_ZONE } from '../api';
import { Cascades } from '../cascade/Cascades';
import { Links } from '../cascade/Links';
import type { FormState } from '../host/Host';
import type { Say } from '../messages';
import { Store } from '../Store';
import { rootOf } from '../types';
import { LiveErrors } from '../validation/LiveErrors';
import { warn } from '../warn';

export interface Voice {
  say: Say;
  language: string;
  notify(message: string): void;
}

/** What the features see of an annotated form at one moment. */
export interface Scene extends Voice {
  info: TypeInfo;
  form: FormState;
  sites: ModelAtSite[];
  occasion: Occasion;
  /** Has everything look at the form again, after something of the plugin's own changed. */
  refresh(): void;
}

/**
 * The plugin's state for one open form. It lives outside the inputs, because a child must be cleared,
 * and a rule checked, also where Strapi has not mounted the field.
 */
export class FormSession {
  readonly changes = new Store(0);
  readonly links = new Links();
  readonly cascades = new Cascades(this.links);
  readonly errors = new LiveErrors();
  /** Which tabs and sections are open, by component item. */
  readonly openings = new Map<string, Record<string, string | boolean>>();
  scene?: Scene;
  /** The form's values as conditions read them, with linked entries in place of pending changes. */
  entry: Data = {};

  see(info: TypeInfo, form: FormState, voice: Voice) {
    const occasion: Occasion = {
      view: form.view === 'create' ? 'create' : 'edit',
      moment: { now: new Date(), timeZone: TIME_ZONE, user: info.user },
    };
    const sites = this.scene?.info === info ? this.scene.sites : sitesOf(info.models, rootOf(info));
    this.scene = { ...voice, info, form, sites, occasion, refresh: this.refresh };
    this.refresh();
  }

  refresh = () => {
    const { scene } = this;
    if (!scene) return;
    try {
      this.links.update(scene);
      this.entry = this.links.entry(scene);
      this.cascades.review(scene);
      this.errors.review(scene, this.entry, this.links.ready);
    } catch (error) {
      warn('The annotations of this form failed.', error);
    }
    this.changes.set(this.changes.value + 1);
  };

  close() {
    this.scene = undefined;
  }
}
