import { say } from '../../core/messages';
import type { Data } from '../../core/model/conditions';
import { listOf, modelOf, own } from '../../core/model/fields';
import type { Write, WriteGuard } from '../host/Host';
import { defaultLocale } from '../host/settings';
import { atomically, type Attempt } from '../host/transactions';
import type { Plugin } from '../Plugin';
import { clearDeniedCopies, hasDeniedParts } from '../roles/clones';
import { isIn } from '../sql/Sql';
import { operand } from '../sql/values';
import { judge, lock, type Selection, snapshot } from './judge';
import { type Fault, type Judging, planFor, startJudging } from './Judging';
import { nameForWriter } from './naming';
import { changes, guardedSides, linksOf, otherSideFaults } from './otherSides';
import { stamped } from './stamps';

async function selectionOf({ reader, model }: Judging, refs: string[]): Promise<Selection> {
  const { field, values } = await reader.host.rowsOf(model.uid, refs);
  return (scope) => [
    isIn(
      reader.column(scope, field),
      values.map((value) => operand(value, field === 'id' ? 'number' : 'text')),
    ),
  ];
}

async function ownFaults(
  judging: Judging,
  write: Write<unknown>,
  before: Data[],
  after: Data[],
  isWritten: (row: Data) => boolean,
) {
  const { model, language, reader } = judging;
  const { versioned } = reader.host;
  const faults: Fault[] = [];
  for (const entry of after) {
    const written = isWritten(entry);
    const published = model.drafts && ((written && write.publishes) || Boolean(entry.publishedAt));
    const versions = before.filter((row) =>
      versioned ? row.locale === entry.locale : row.id === entry.id,
    );
    // Publishing is judged against what is public, so a draft's old wrong pair does not get out.
    const baseline = versions.find((row) =>
      published ? row.publishedAt : !versioned || !row.publishedAt,
    );
    const found = await judge(judging, {
      entry,
      baseline,
      written,
      published,
      created: !versions.length,
    });
    const [name = ''] =
      found.length && write.refs.length > 1 ? await nameForWriter(judging, model, [entry]) : [];
    const placed = (message: string) => {
      if (name)
        return say('guard.otherEntry', language, { type: model.name, entry: name, message });
      return written && !(write.indirect && model.localized)
        ? message
        : say('guard.otherLocale', language, { locale: String(entry.locale), message });
    };
    faults.push(...found.map(({ path, message }) => ({ path, message: placed(message) })));
  }
  return faults;
}

/**
 * Updates are partial and relations come in many shapes, so the guard does not read the request. It
 * lets the write happen, reads back what was stored, and undoes the write if that has a fault.
 */
async function guard<Result>(
  plugin: Plugin,
  write: Write<Result>,
  { trx, nested }: Attempt,
): Promise<Result> {
  const model = modelOf(plugin.models, write.uid);
  const judging = startJudging(plugin, model, { trx });
  const { reader } = judging;
  const judged = Object.keys(judging.reads).length > 0;
  const sides = guardedSides(plugin.models, model, write);
  const locales = model.localized
    ? listOf(write.locale ?? (await defaultLocale(plugin.strapi)))
    : ['*'];
  const inLocale = (row: Data) => locales.includes('*') || locales.includes(String(row.locale));

  const existing = write.refs.length ? await selectionOf(judging, write.refs) : undefined;
  if (existing) await lock(judging, existing);
  const before = existing ? await snapshot(judging, existing) : [];
  const linksBefore = existing ? await linksOf(judging, sides, existing) : [];

  const makes = !existing ? 'entry' : before.some(inLocale) ? 'nothing' : 'locale';
  const result = await write.run(stamped(judging, write.data, makes));
  const refs = existing ? write.refs : listOf(write.refOf(result));
  const stored = existing ?? (await selectionOf(judging, refs));
  if (write.action === 'clone') await clearDeniedCopies(judging, stored);

  // A caller's transaction may have read before the lock was had.
  const afterwards = { ...judging, reader: reader.with({ latest: nested }) };
  const after = judged
    ? await snapshot(afterwards, (scope) => [...stored(scope), ...reader.editable(scope)])
    : [];
  const isWritten = (row: Data) =>
    refs.includes(String(row[plugin.host.refField])) && inLocale(row);
  const faults = await ownFaults(judging, write, before, after, isWritten);
  for (const [index, links] of (await linksOf(judging, sides, stored)).entries()) {
    const side = sides[index];
    if (side)
      faults.push(
        ...(await otherSideFaults(judging, side, linksBefore[index] ?? new Map(), links)),
      );
  }
  if (!faults.length) return result;

  const errors = faults.map(({ path, message }) => ({ path, message, name: 'ValidationError' }));
  throw new plugin.errors.ValidationError(
    [...new Set(faults.map(({ message }) => message))].slice(0, 10).join(' '),
    { errors },
  );
}

/** The one guard behind cascades, value lists, validation and stamps. */
export const createGuard = (plugin: Plugin): WriteGuard => ({
  concerns(write) {
    const model = own(plugin.models, write.uid);
    if (!model) return false;
    const { reads, hasRules, sites } = planFor(plugin.models, model);
    const touched = (name: string) =>
      write.action !== 'update' || write.publishes || model.localized || changes(write.data[name]);
    return (
      hasRules ||
      Object.keys(reads).some(touched) ||
      (write.action !== 'publish' && Object.values(model.fields).some(({ audit }) => audit)) ||
      (write.action === 'clone' && hasDeniedParts(sites)) ||
      guardedSides(plugin.models, model, write).length > 0
    );
  },
  guard: (write) => atomically(plugin.strapi.db, (attempt) => guard(plugin, write, attempt)),
});
