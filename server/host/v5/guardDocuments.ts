import type { Data } from '../../../core/model/conditions';
import type { Write, WriteGuard } from '../Host';
import type { Db, Transaction } from '../strapi';
import { currentAttempt, isUndone } from '../transactions';
import { wrapMethod } from '../wrap';

interface Call {
  uid: string;
  action: string;
  params: { documentId?: string; locale?: string | string[]; status?: string; data?: Data };
}

type Result = { documentId?: string } | null;
type Work = (transaction: Transaction) => Promise<unknown>;

export interface Documents {
  use(middleware: (call: Call, next: () => Promise<Result>) => Promise<Result>): unknown;
}

const ACTIONS = ['create', 'update', 'clone', 'publish'] as const;

/** Strapi queues a write's events for the commit, where they would fire for a write that was undone. */
function dropUndoneEvents(db: Db) {
  wrapMethod<[Work?], Promise<unknown>>(db, 'transaction', (transaction, work) => {
    const attempt = currentAttempt();
    if (!attempt || !work) return transaction(work);
    return transaction((given) =>
      work({
        ...given,
        onCommit: (callback) => given.onCommit(() => isUndone(attempt) || callback()),
      }),
    );
  });
}

/** The Document Service carries the admin's, REST's, GraphQL's and the Entity Service's writes. */
export function guardDocuments(documents: Documents, db: Db, guard: WriteGuard) {
  dropUndoneEvents(db);
  documents.use((call, next) => {
    const action = ACTIONS.find((name) => name === call.action);
    if (!action) return next();
    const { documentId, locale, status, data } = call.params;
    const write: Write<Result> = {
      uid: call.uid,
      action,
      refs: documentId && (action === 'update' || action === 'publish') ? [documentId] : [],
      locale,
      // A REST write arrives with this status, and no `publish` call follows.
      publishes: action === 'publish' || (status === 'published' && action !== 'clone'),
      data: data ?? {},
      run: (final) => {
        if (action !== 'publish') call.params = { ...call.params, data: final };
        return next();
      },
      refOf: (result) => result?.documentId,
    };
    return guard.concerns(write) ? guard.guard(write) : next();
  });
}
