import { modelUsesOf } from '../../../core/model/components';
import { fieldOf, getOwn, listOf, modelOf } from '../../../core/model/fields';
import type { Data } from '../../../core/model/conditions';
import type { Field, Model, Models } from '../../../core/model/models';
import type { ComponentPath } from '../../../core/model/pickers';
import { type Action, action as actions } from '../../../core/schema/basics';
import type { Database } from '../../host/Database';
import type { Denied } from '../../runtime/denials';

export type FieldAction = 'read' | 'write';

interface ComponentUse {
  owner: Model;
  componentPath: ComponentPath;
  denied: boolean;
}

export const holdsItems = ({ type }: Field) => type === 'component' || type === 'dynamiczone';

/** What `deny` takes from one set of roles, and where in an entry that is. It knows nothing of a request. */
export class Restrictions {
  private readonly containing = new Map<string, boolean>();
  private readonly uses = new Map<string, ComponentUse[]>();
  /** Whether anything at all is denied. */
  readonly any: boolean;

  constructor(
    readonly models: Models,
    readonly database: Database,
    private readonly denied: Denied,
  ) {
    this.any = Object.values(models).some(
      (model) =>
        actions.options.some((action) => this.type(model, action)) ||
        Object.values(model.fields).some((field) => denied.field(field, 'write')),
    );
  }

  type = (model: Model, action: Action) => this.denied.model(model, action);

  /** A polymorphic link that is denied on its owner's side is denied on this side too. */
  field(model: Model, field: Field, action: FieldAction): boolean {
    if (this.denied.field(field, action)) return true;
    const owner = field.target && this.database.morphBy(model.uid, field.name);
    const other = owner && getOwn(getOwn(this.models, field.target ?? '')?.fields ?? {}, owner);
    return Boolean(other && this.denied.field(other, action));
  }

  /** The denied fields of `linked` that are the other side of a polymorphic field, as media fields are of a file's `related`. */
  otherSides = (owner: Model, field: Field, linked: Model, action: FieldAction) =>
    Object.values(linked.fields).filter(
      (other) =>
        other.target === owner.uid &&
        this.denied.field(other, action) &&
        this.database.morphBy(linked.uid, other.name) === field.name,
    );

  /** The type of an item or a linked entry. One in a dynamic zone or a polymorphic relation names its own. */
  below(model: Model, field: Field, item?: Data): Model | undefined {
    if (field.name === 'localizations') return model;
    const uid = field.components ? item?.__component : (field.target ?? item?.__type);
    return typeof uid === 'string' ? getOwn(this.models, uid) : undefined;
  }

  componentsOf = (field: Field): Model[] =>
    holdsItems(field)
      ? (field.components ?? listOf(field.target)).flatMap((uid) => getOwn(this.models, uid) ?? [])
      : [];

  /** Whether a field is denied, or has a denied field somewhere in its components. */
  within(model: Model, field: Field, action: FieldAction): boolean {
    if (this.field(model, field, action)) return true;
    return this.componentsOf(field).some((component) => this.contains(component, action));
  }

  /** Each place in a content type where a component is used, and whether that place is denied. */
  usesOf(component: Model, action: FieldAction): ComponentUse[] {
    if (component.kind !== 'component') return [];
    const key = `${action} ${component.uid}`;
    const uses = this.uses.get(key) ?? this.findUses(component, action);
    this.uses.set(key, uses);
    return uses;
  }

  private findUses(component: Model, action: FieldAction): ComponentUse[] {
    const types = Object.values(this.models).filter(({ kind }) => kind !== 'component');
    return types.flatMap((owner) =>
      modelUsesOf(this.models, owner)
        .filter(({ model }) => model === component)
        .map(({ componentPath }) => {
          const inDeniedField = componentPath.some((step, depth) => {
            const holder = modelOf(this.models, componentPath[depth - 1]?.component ?? owner.uid);
            return this.field(holder, fieldOf(holder, step.field), action);
          });
          const denied = inDeniedField || this.type(owner, action === 'read' ? 'read' : 'update');
          return { owner, componentPath, denied };
        }),
    );
  }

  /** Whether a type has a denied field, of its own or in a component. */
  contains(model: Model, action: FieldAction): boolean {
    const key = `${action} ${model.uid}`;
    if (!this.containing.has(key)) {
      // A component may hold itself.
      this.containing.set(key, false);
      const fields = Object.values(model.fields);
      this.containing.set(
        key,
        fields.some((field) => this.within(model, field, action)),
      );
    }
    return this.containing.get(key) ?? false;
  }
}
