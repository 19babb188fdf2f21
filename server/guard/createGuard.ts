import { translate } from '../../core/text/messages';
import { getOwn } from '../../core/model/fields';
import type { Write, WriteAction, WriteGuard } from '../host/Host';
import type { Attempt } from '../host/transactions/Attempt';
import { runningFrame } from '../host/transactions/frames';
import { guardContext, type GuardSetup, type Violation } from './GuardContext';
import { linkedViolations } from './linkedViolations';
import { ownViolations } from './ownViolations';
import { planFor, watchedRelations } from './plan';
import { WriteLog } from './WriteLog';

/** A refusal lists no more violations than this, and its message no more than `IN_MESSAGE`. */
const MAX_VIOLATIONS = 50;
const IN_MESSAGE = 10;

const logs = new WeakMap<Attempt, WriteLog>();
const refusals = new WeakSet<object>();

/** Finds one more than are listed, to tell whether the list is complete. */
async function violationsOf(log: WriteLog): Promise<Violation[]> {
  const links = await log.linkChanges();
  // A draft and its published version often break the same rule.
  const distinct = new Map<string, Violation>();
  for (const find of [ownViolations, linkedViolations]) {
    for await (const violation of find(log, links)) {
      distinct.set(JSON.stringify(violation), violation);
      if (distinct.size > MAX_VIOLATIONS) return [...distinct.values()];
    }
  }
  return [...distinct.values()];
}

function refusal({ context: { plugin, language } }: WriteLog, violations: Violation[]) {
  const listed = violations.slice(0, MAX_VIOLATIONS);
  const messages = [...new Set(listed.map(({ message, labelled }) => labelled ?? message))].slice(
    0,
    IN_MESSAGE,
  );
  if (violations.length > listed.length) messages.push(translate('guard.more', language));
  const errors = listed.map(({ labelled: _, ...violation }) => ({
    ...violation,
    name: 'ValidationError',
  }));
  const error = new plugin.errors.ValidationError(messages.join(' '), { errors });
  refusals.add(error);
  return error;
}

async function dataFor(log: WriteLog, write: Write<unknown>) {
  const { context } = log;
  let { data } = write;
  for (const part of context.parts)
    data = (await part.beforeWrite?.(context, { ...write, data }, log)) ?? data;
  return data;
}

/** Whether Strapi changed rows in a way that the guard did not see, so that there is nothing to judge. */
function wentUnseen({ write, stored, written }: WriteLog, attempt: Attempt) {
  const makesRows = write.action === 'create' || write.action === 'clone';
  return attempt.changedRows && !written.size && (makesRows || !stored.length);
}

/** Whether stock Strapi would keep what was written before this error, having no transaction to undo. */
const keepsWrite = (attempt: Attempt, error: unknown) =>
  error === attempt.lifecycleError &&
  !refusals.has(error as object) &&
  (attempt.hidden || !attempt.isOutermost);

/**
 * Updates are partial and relations come in many shapes, so the guard does not judge the request. It
 * lets the write happen, reads back what was stored, and undoes the write if that breaks something.
 */
async function guard<Result>(setup: GuardSetup, write: Write<Result>, attempt: Attempt) {
  const context = guardContext(
    setup,
    write.uid,
    { trx: attempt.transaction.trx },
    MAX_VIOLATIONS + 1,
  );
  const log = new WriteLog(context, attempt, write);
  logs.set(attempt, log);
  await log.open();
  const outcome = await write.run(await dataFor(log, write)).then(
    (result) => ({ result }),
    (error: unknown) => (keepsWrite(attempt, error) ? { error } : Promise.reject(error)),
  );
  await attempt.pending.drain();
  for (const part of setup.parts) await part.afterWrite?.(context, write, log.created);
  await log.afterRows([...log.written]);

  if ('result' in outcome && wentUnseen(log, attempt)) {
    setup.plugin.warn(
      `A write to ${write.uid} was refused, because Strapi stored it in an unknown way.`,
    );
    throw refusal(log, [{ path: [], message: translate('guard.unseen', context.language) }]);
  }
  const violations = await violationsOf(log);
  if (violations.length) throw 'error' in outcome ? outcome.error : refusal(log, violations);
  return outcome;
}

/** A write that Strapi makes as part of another is judged with it, when all of it is stored. */
async function asPartOf<Result>(log: WriteLog, write: Write<Result>): Promise<Result> {
  const run = async () => {
    await log.include(write);
    return write.run(await dataFor(log, write));
  };
  // Entries that are published side by side lose the links between them, so they take turns.
  return log.write.action === 'publish' ? log.publishing.take(run) : run();
}

function concerns(setup: GuardSetup, uid: string, action: WriteAction) {
  const { models, host } = setup.plugin;
  if (!getOwn(models, uid)) return false;
  const plan = planFor(setup, uid);
  // Publishing and unpublishing on Strapi 4 only set a date.
  const mayChangeLinks = host.versioned || (action !== 'publish' && action !== 'unpublish');
  return (
    plan.judged ||
    setup.parts.some((part) => part.concerns?.(plan, action)) ||
    (mayChangeLinks && watchedRelations(setup, plan).some(({ judged }) => judged))
  );
}

function createGuard(setup: GuardSetup): WriteGuard {
  const observerOf = (attempt: Attempt, uid: string) => {
    const log = logs.get(attempt);
    return log?.write.uid === uid ? log : undefined;
  };
  return {
    observerOf,
    concerns: (uid, action) => concerns(setup, uid, action),
    async guard(write) {
      const frame = runningFrame();
      const whole = frame && !frame.app ? observerOf(frame.attempt, write.uid) : undefined;
      if (whole) return asPartOf(whole, write);
      const outcome = await setup.plugin.host.atomically((attempt) => guard(setup, write, attempt));
      if ('error' in outcome) throw outcome.error;
      return outcome.result;
    },
  };
}

/** Puts the one write guard in place. If it is needed and Strapi lacks something for it, the start fails. */
export function installGuard(setup: GuardSetup, phase: 'register' | 'bootstrap') {
  const { plugin } = setup;
  const missing = plugin.host.guardWrites(createGuard(setup), phase);
  if (phase === 'register' || !missing.length) return;
  const types = Object.values(plugin.models).filter(({ kind }) => kind !== 'component');
  // Whatever concerns any write concerns a clone.
  if (!types.some(({ uid }) => concerns(setup, uid, 'clone'))) return;
  throw new Error(
    `[annotations] Cascades, value lists, rules, formulas, "fill", "default" and "audit" cannot be enforced: this version of Strapi lacks ${missing.join(', ')}. Remove those annotations, or use a supported version.`,
  );
}
