import type { TypeInfo } from '../../core/api';
import { warn } from '../base/warn';
import type { Extensions } from './Extensions';

/** This file registers the handlers of the Content Manager's hooks, which both majors have. */

export const EDIT_HOOK = 'Admin/CM/pages/EditView/mutate-edit-view-layout';
const COLUMN_HOOK = 'Admin/CM/pages/ListView/inject-column-in-table';

/**
 * The part of Strapi's admin app that registers a hook's handler. Strapi does not type the
 * payloads.
 */
interface HookRegistry {
  registerHook(name: string, handler: (payload: never) => unknown): void;
}

/** A type's `pluginOptions`, to which the server has added the type's resolved annotations. */
interface AnnotatedOptions {
  annotationsInfo?: TypeInfo;
}

/** Reads the resolved annotations from a type's `pluginOptions`. */
export const annotationsIn = (options: object | undefined) =>
  (options as AnnotatedOptions | undefined)?.annotationsInfo;

/** Installs one extension. If Strapi lacks what it needs, the page stays as in stock Strapi. */
export function tryInstall(feature: string, install: () => void) {
  try {
    install();
  } catch (error) {
    warn(`${feature} off: this version of Strapi lacks the extension point.`, error);
  }
}

/** Adds a handler. If the handler throws, the payload stays as it was. */
export function addHook<Payload>(
  app: HookRegistry,
  name: string,
  handler: (payload: Payload) => object,
) {
  app.registerHook(name, (payload: Payload) => {
    try {
      return handler(payload);
    } catch (error) {
      warn(`The annotations were left out of ${name}.`, error);
      return payload;
    }
  });
}

/** Adds a handler that runs last. Other plugins and the app add theirs before this timer fires. */
export const addLastHook = <Payload>(
  app: HookRegistry,
  name: string,
  handler: (payload: Payload) => object,
) => void setTimeout(() => addHook(app, name, handler));

/** Changes the list's columns, and reports the final ones once every plugin has added its own. */
export function addColumnHooks<Payload extends { displayedHeaders: { name: string }[] }>(
  app: HookRegistry,
  { registerColumns }: Extensions,
  change: (payload: Payload) => Payload,
) {
  addHook(app, COLUMN_HOOK, change);
  addLastHook<Payload>(app, COLUMN_HOOK, (payload) => {
    registerColumns(payload.displayedHeaders.map(({ name }) => name));
    return payload;
  });
}

interface StockType {
  uid: string;
  attributes?: Record<string, { type: string } | undefined>;
  pluginOptions?: object;
}

let stockTypes: StockType[] = [];

/** Gives the type of a field of any content type, be that annotated or not. */
export const fieldTypeOf = (uid: string, name: string) =>
  stockTypes.find((type) => type.uid === uid)?.attributes?.[name]?.type;

/** The menu's hooks are the first to see the types, before any list or form opens. */
export function watchTypes(app: HookRegistry, { registerTypes }: Extensions) {
  type Payload = { models: StockType[] } & Partial<
    Record<'ctLinks' | 'stLinks', { uid: string }[]>
  >;
  for (const [kind, key] of [
    ['collection', 'ctLinks'],
    ['single', 'stLinks'],
  ] as const) {
    addHook<Payload>(app, `Admin/CM/pages/App/mutate-${kind}-types-links`, (payload) => {
      stockTypes = payload.models;
      const hidden = registerTypes(
        payload.models.flatMap((model) => annotationsIn(model.pluginOptions) ?? []),
      );
      return { ...payload, [key]: payload[key]?.filter(({ uid }) => !hidden.includes(uid)) };
    });
  }
}

/** Copies a type's attributes, with these values as their defaults. */
export const withDefaults = <Attributes extends object>(attributes: Attributes, values: object) =>
  Object.entries(values).reduce<Attributes>(
    (all, [name, value]) => ({
      ...all,
      [name]: { ...all[name as keyof Attributes], default: value },
    }),
    attributes,
  );
