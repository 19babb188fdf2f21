import { typeInfo } from '../../lib/typeInfo';

interface Action {
  type: string;
  payload?: { queryCacheKey?: string; name?: string };
  meta?: { arg?: { endpointName?: string; originalArgs?: { model?: string } } };
}

const SAVES = ['updateDocument', 'publishDocument'];

/**
 * After a save, also a refused one, Strapi 5 fetches the entry again. If it has never been stored in
 * this locale, a spinner replaces the form meanwhile, and the form comes back empty. Strapi finds the
 * entry to fetch by the save's arguments, so a refused save is given ones that name no entry.
 */
function skipRefetch({ type, payload, meta }: Action) {
  const { endpointName = '', originalArgs } = meta?.arg ?? {};
  const refused = type?.endsWith('/rejected') && payload?.name === 'ValidationError';
  if (meta && refused && SAVES.includes(endpointName) && typeInfo(originalArgs?.model ?? ''))
    meta.arg = { ...meta.arg, originalArgs: { ...originalArgs, model: 'refused' } };
}

/**
 * Strapi 5 writes an update into its cache before the server answers, and takes it out again if the
 * server refuses. Both reset the form, so a refused save would lose all that the editor typed. For
 * annotated types, this store middleware holds the first of those back until the save is accepted.
 */
export const keepEdits = () => () => (next: (action: Action) => unknown) => {
  let saving: { model: string; held: Action[] } | undefined;
  return (action: Action) => {
    const { endpointName, originalArgs: { model = '' } = {} } =
      action.meta?.arg?.endpointName === 'updateDocument' ? action.meta.arg : {};
    if (endpointName && typeInfo(model)) {
      if (action.type.endsWith('/fulfilled')) saving?.held.forEach(next);
      saving = action.type.endsWith('/pending') ? { model, held: [] } : undefined;
    }
    skipRefetch(action);
    const key = action.type?.endsWith('/queryResultPatched')
      ? action.payload?.queryCacheKey
      : undefined;
    if (!saving || !key?.startsWith('getDocument(') || !key.includes(`"${saving.model}"`))
      return next(action);
    saving.held.push(action);
    return action;
  };
};
