import type { Data } from '../../../../core/model/conditions';
import type { Write, WriteAction, WriteGuard } from '../../Host';
import type { Strapi } from '../../base/strapi';
import { asAppCode, enlist, frames, runningFrame } from '../../transactions/frames';
import type { Wrapper } from '../../base/wrap';

export interface Call {
  uid: string;
  action: string;
  params: { documentId?: unknown; locale?: unknown; status?: unknown; data?: Data };
}

type Next = () => Promise<unknown>;
type Middleware = (call: Call, next: Next) => Promise<unknown>;

export interface Documents {
  (uid: string): Record<'findMany' | 'findOne', (params: Data) => Promise<unknown>>;
  use(middleware: Middleware): () => void;
}

export const ACTIONS = ['create', 'update', 'clone', 'publish', 'discardDraft'] as const;

/** The service method by which i18n's middleware copies shared fields to the other locales. */
const I18N_COPY = 'syncNonLocalizedAttributes';

function writeOf(call: Call, action: WriteAction, next: Next): Write<unknown> {
  const { locale, status, data } = call.params;
  // A create that names a document in its data adds a locale to that document.
  const documentId = action === 'create' ? data?.documentId : call.params.documentId;
  const entries = action === 'create' && !documentId ? undefined : { documentId };
  return {
    uid: call.uid,
    action,
    ...(action === 'clone' ? { cloneOf: entries } : { where: entries }),
    locale,
    replacesRows: action === 'publish' || action === 'discardDraft' || status === 'published',
    data: data ?? {},
    run: (final) => {
      if (data || Object.keys(final).length) call.params = { ...call.params, data: final };
      return next();
    },
  };
}

/**
 * The Document Service carries the admin's, REST's, GraphQL's and the Entity Service's writes.
 *
 * The guard must come after every middleware, so that those run outside its transaction and cannot
 * change a call that it has seen. Strapi's list has no last place, so middlewares that are added from
 * now on are kept in a list here. That of i18n moves inside the guard, for guarded writes only,
 * because what it copies to other locales must be judged and undone with the write.
 *
 * Returns a function that tells whether i18n's middleware has been found.
 */
export function guardDocuments(
  strapi: Strapi & { documents: Documents },
  guard: WriteGuard,
  wrap: Wrapper,
) {
  let middlewares: Middleware[] = [];
  let i18n: Middleware | undefined;
  let i18nIsStarting = false;

  function runChain(call: Call, strapiNext: Next) {
    const chain = middlewares;
    const action = ACTIONS.find((name) => name === call.action);
    const guarded = action !== undefined && guard.concerns(call.uid, action);
    const frame = runningFrame();
    const last = () => {
      if (!guarded) return strapiNext();
      const write = writeOf(call, action, () => (i18n ? i18n(call, strapiNext) : strapiNext()));
      return frame ? frames.run(frame, () => guard.guard(write)) : guard.guard(write);
    };
    let index = 0;
    const next = async (): Promise<unknown> => {
      const middleware = chain[index++];
      if (!middleware) return last();
      return guarded && middleware === i18n ? next() : middleware(call, next);
    };
    return asAppCode(next);
  }

  strapi.documents.use?.((call, next) => enlist(() => runChain(call, next)));
  wrap<[Middleware], () => void>(strapi.documents, 'documents.use', (_use, middleware) => {
    if (i18nIsStarting && String(middleware).includes(I18N_COPY)) i18n = middleware;
    middlewares = [...middlewares, middleware];
    return () => {
      middlewares = middlewares.filter((other) => other !== middleware);
    };
  });
  if (!strapi.plugin('i18n')) return () => true;
  wrap<unknown[], Promise<unknown>>(strapi.plugin('i18n'), 'i18n.bootstrap', (start, ...args) => {
    i18nIsStarting = true;
    return start(...args).finally(() => (i18nIsStarting = false));
  });
  return () => i18n !== undefined;
}
