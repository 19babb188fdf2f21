import { typeInfo } from '../../types';

interface Action {
  type: string;
  payload?: { queryCacheKey?: string };
  meta?: { arg?: { endpointName?: string; originalArgs?: { model?: string } } };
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
    const key = action.type?.endsWith('/queryResultPatched')
      ? action.payload?.queryCacheKey
      : undefined;
    if (!saving || !key?.startsWith('getDocument(') || !key.includes(`"${saving.model}"`))
      return next(action);
    saving.held.push(action);
    return action;
  };
};
