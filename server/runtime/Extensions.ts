import type { ServerRegistry, Source, Validator } from '../../types';
import { BUILT_IN_SOURCES } from './builtInSources';

/** The value sources and validators that annotations can name. */
export class Extensions implements ServerRegistry {
  readonly sources = new Map<string, Source>(Object.entries(BUILT_IN_SOURCES));
  readonly validators = new Map<string, Validator>();
  private closed = false;

  addSource = (name: string, source: Source) => this.add(this.sources, 'source', name, source);

  addValidator = (name: string, validator: Validator) =>
    this.add(this.validators, 'validator', name, validator);

  private add<T>(known: Map<string, T>, kind: string, name: string, value: T) {
    if (typeof name !== 'string' || typeof value !== 'function')
      throw new Error(`A ${kind} needs a name and a function.`);
    if (this.closed)
      throw new Error(
        `Add the ${kind} "${name}" in register(): annotations are checked before bootstrap().`,
      );
    if (known.has(name)) throw new Error(`There is already a ${kind} "${name}".`);
    known.set(name, value);
  }

  /** Gives the registered names, and refuses any that are added afterwards. */
  close() {
    this.closed = true;
    return { sources: [...this.sources.keys()], validators: [...this.validators.keys()] };
  }
}
