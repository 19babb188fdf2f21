import type { StrapiApp } from '@strapi/strapi/admin';
import type { Extensions } from '../Extensions';

/**
 * The parts of an RTK Query action that are read here. Strapi does not export its endpoints' types.
 */
interface Action {
  type: string;
  payload?: { queryCacheKey?: string; name?: string };
  meta?: { arg?: { endpointName?: string; originalArgs?: { model?: string } } };
}

type IsAnnotated = Extensions['isAnnotated'];
type Middleware = StrapiApp['middlewares'][number];

const SAVES = ['updateDocument', 'publishDocument'];

/**
 * After a save, also a refused one, Strapi 5 fetches the entry again. If it has never been stored
 * in this locale, a spinner replaces the form meanwhile, and the form comes back empty. Strapi
 * finds the entry to fetch by the save's arguments, so a refused save is given ones that name no
 * entry.
 */
function skipRefetch({ type, payload, meta }: Action, isAnnotated: IsAnnotated) {
  const { endpointName = '', originalArgs } = meta?.arg ?? {};
  const refused = type?.endsWith('/rejected') && payload?.name === 'ValidationError';
  if (meta && refused && SAVES.includes(endpointName) && isAnnotated(originalArgs?.model ?? ''))
    meta.arg = { ...meta.arg, originalArgs: { ...originalArgs, model: 'refused' } };
}

/** The uid of the type that the action updates, if it is a step of an update. */
const updatedModel = ({ meta }: Action) =>
  meta?.arg?.endpointName === 'updateDocument' ? meta.arg.originalArgs?.model : undefined;

/** Whether the action writes into Strapi's cached copy of an entry of this type. */
function patchesCache({ type, payload }: Action, model: string) {
  const key = type?.endsWith('/queryResultPatched') ? payload?.queryCacheKey : undefined;
  return key?.startsWith('getDocument(') && key.includes(`"${model}"`);
}

/**
 * Strapi 5 writes an update into its cache before the server answers, and takes it out again if the
 * server refuses. Both reset the form, so a refused save would lose all that the editor typed. For
 * annotated types, this store middleware holds the first of those back until the save is accepted.
 */
export const keepEdits =
  ({ isAnnotated }: Extensions): Middleware =>
  () =>
  () =>
  (next) => {
    let saving: { model: string; held: Action[] } | undefined;
    return (action: Action) => {
      const model = updatedModel(action);
      if (model && isAnnotated(model)) {
        if (action.type.endsWith('/fulfilled')) saving?.held.forEach(next);
        saving = action.type.endsWith('/pending') ? { model, held: [] } : undefined;
      }
      skipRefetch(action, isAnnotated);
      if (!saving || !patchesCache(action, saving.model)) return next(action);
      saving.held.push(action);
      return action;
    };
  };
