import { say } from '../../core/messages';
import type { Data } from '../../core/model/conditions';
import { entriesOf, isData, listOf, modelOf, own } from '../../core/model/fields';
import type { Field, Model, Models } from '../../core/model/models';
import type { Write } from '../host/Host';
import { load, narrowed } from '../sql/load';
import { judge, lock, type Selection, snapshot } from './judge';
import { type Fault, type Judging, planFor, startJudging } from './Judging';
import { nameForWriter } from './naming';

/** The admin sends every relation on every save, as empty lists of changes. */
export const changes = (value: unknown) =>
  value !== undefined &&
  !(
    isData(value) &&
    Object.keys(value).every(
      (key) => ['connect', 'disconnect'].includes(key) && !listOf(value[key]).length,
    )
  );

/** The two-way relations that a write changes, and whose other side is guarded. */
export const guardedSides = (
  models: Models,
  model: Model,
  { action, data }: Write<unknown>,
): Field[] =>
  Object.values(model.fields).filter(
    (field) =>
      field.inverse &&
      field.target &&
      (action === 'clone' || changes(data[field.name])) &&
      own(planFor(models, modelOf(models, field.target)).reads, field.inverse),
  );

/** For each of these relations, what the selected rows link to, and from which of them. */
export async function linksOf({ reader, model }: Judging, sides: Field[], select: Selection) {
  const source = reader.open(model);
  const tests = [...select(source.scope), ...reader.editable(source.scope)];
  const tree = Object.fromEntries(sides.map(({ name }) => [name, {}]));
  const rows = sides.length ? await load(reader, narrowed(source, ...tests), tree) : [];
  return sides.map(
    ({ name }) =>
      new Map(rows.flatMap((row) => entriesOf(row[name]).map(({ id }) => [id, row] as const))),
  );
}

/** Judges the entries that a write linked or unlinked from the other side of a relation. */
export async function otherSideFaults(
  own: Judging,
  side: Field,
  before: Map<unknown, Data>,
  after: Map<unknown, Data>,
): Promise<Fault[]> {
  const ids = [...before.keys(), ...after.keys()].filter((id) => before.has(id) !== after.has(id));
  if (!ids.length) return [];
  const model = modelOf(own.reader.models, side.target);
  const judging = startJudging(own.plugin, model, { ...own.reader.options, latest: true });
  const select: Selection = (scope) => [judging.reader.hasId(scope, ids)];
  const inverse = side.inverse ?? '';
  await lock(judging, select);

  const faults: Fault[] = [];
  for (const entry of await snapshot(judging, select)) {
    // The entry as it was, near enough: with only this link undone.
    const others = entriesOf(entry[inverse]).filter(({ id }) => id !== after.get(entry.id)?.id);
    const was = [...others, ...listOf(before.get(entry.id))];
    const baseline = { ...entry, [inverse]: model.fields[inverse]?.many ? was : (was[0] ?? null) };
    const subject = {
      entry,
      baseline,
      written: true,
      created: false,
      published: Boolean(entry.publishedAt),
    };
    const found = await judge(judging, subject);
    const old = found.length ? await judge(judging, { ...subject, entry: baseline }) : [];
    const made = found.filter(
      (fault) =>
        !old.some(
          ({ path, message }) => message === fault.message && path.join() === fault.path.join(),
        ),
    );
    const [name = ''] = made.length ? await nameForWriter(judging, model, [entry]) : [];
    for (const { message } of made) {
      faults.push({
        path: [side.name],
        message: say('guard.otherEntry', own.language, { type: model.name, entry: name, message }),
      });
    }
  }
  return faults;
}
