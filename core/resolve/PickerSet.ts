import { fieldKey } from '../model/components';
import { modelOf } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import type { ComponentPath, Picker } from '../model/pickers';
import { targetOf } from './paths';
import { AnnotationError } from './problems';

/** The pickers of one content type, made as they are first needed. */
export class PickerSet {
  constructor(
    private readonly models: Models,
    private readonly root: Model,
  ) {}

  ownerAt(componentPath: ComponentPath) {
    const step = componentPath.at(-1);
    return step ? modelOf(this.models, step.component) : this.root;
  }

  find(key: string | undefined) {
    return this.root.pickers.find((picker) => picker.key === key);
  }

  for(componentPath: ComponentPath, field: Field): Picker {
    if (field.type !== 'relation')
      throw new AnnotationError(`"${field.name}" is a ${field.type} field, not a relation.`);
    const key = fieldKey(componentPath, field.name);
    const known = this.find(key);
    if (known) return known;
    const { uid: target, name: targetName } = targetOf(this.models, field);
    const picker: Picker = {
      key,
      componentPath,
      owner: this.ownerAt(componentPath).uid,
      field: field.name,
      target,
      targetName,
      many: Boolean(field.many),
      parents: [],
      inForm: false,
      ownInput: false,
    };
    this.root.pickers.push(picker);
    return picker;
  }

  withOwnInput(componentPath: ComponentPath, field: Field): Picker {
    return Object.assign(this.for(componentPath, field), { inForm: true, ownInput: true });
  }

  dependsOn(picker: Picker | undefined, other: Picker): boolean {
    return (
      picker === other ||
      (picker?.parents ?? []).some((parent) => this.dependsOn(this.find(parent.picker), other))
    );
  }
}
