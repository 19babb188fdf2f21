import type { Data } from '../../../core/model/conditions';
import { entriesOf } from '../../../core/model/fields';
import type { Field, Model } from '../../../core/model/models';
import { localize } from '../../../core/text/localize';
import type { GuardContext, Judge, JudgedRow, Violation } from '../../guard/GuardContext';
import { takeTurn } from '../../guard/locks';
import { labelsForWriter } from '../../guard/messageLabels';
import { entryKey } from '../../guard/rowKeys';
import { leadingSide, LinkGraph } from '../../query/LinkGraph';
import { load, narrowed } from '../../query/load';
import { sql } from '../../sql/Sql';

const MESSAGES = {
  self: (entry: string) => ({
    en: `“${entry}” cannot be linked to itself.`,
    fr: `« ${entry} » ne peut pas être lié à lui-même.`,
  }),
  loop: (entry: string) => ({
    en: `A link to “${entry}” would close a loop.`,
    fr: `Un lien vers « ${entry} » formerait une boucle.`,
  }),
};

/** The relations that must not loop. A two-way one is judged on one side, whichever side is written. */
export const loopFields = (model: Model): Field[] => [
  ...new Set(
    model.pickers.flatMap(({ noCycles, field }) => (noCycles ? leadingSide(model, field) : [])),
  ),
];

/** The entries that the write linked, or nothing if all the row's links count as new. */
function addedLinks(row: JudgedRow, { name, many }: Field): Data[] | undefined {
  const baseline = row.sharedOnly ? undefined : row.baseline;
  if (many) return baseline && (row.linkChanges?.get(name)?.added ?? []);
  const old = entriesOf(baseline?.[name]).map(entryKey);
  return entriesOf(row.entry[name]).filter((link) => !old.includes(entryKey(link)));
}

/** A new link of the row that leads back to it. A loop that was there before is left alone. */
async function closingLink({ query, model }: GuardContext, row: JudgedRow, field: Field) {
  const added = addedLinks(row, field);
  if (added?.length === 0) return undefined;
  // The writer has its turn already, unless a lifecycle made the link.
  if (query.options.trx && query.dialect.locking !== 'none') await takeTurn(query);

  const { entry } = row;
  const { refField, versioned } = query.host;
  const graph = new LinkGraph(query, model, field.name, Boolean(entry.publishedAt));
  const all = query.open(model);
  const { scope } = all;
  const rowsOf = (entries: Data[]) => {
    const refs = entries.map((each) => each[refField]);
    const locale = versioned && model.localized ? (entry.locale as string) : undefined;
    const inLocale = locale ? [sql`${query.column(scope, 'locale')} = ${locale}`] : [];
    return query.ids(all, {
      where: [query.hasRef(scope, refs), ...inLocale, ...graph.inVersion(scope)],
    });
  };
  // A version that was just published is judged under the id of its draft.
  const [own] = entry.publishedAt && model.drafts ? await rowsOf([entry]) : [Number(entry.id)];
  if (!own) return undefined;
  const linked = (await graph.step([own])).map(({ far }) => far);
  const isNew = added && linked.length > added.length && new Set(await rowsOf(added));
  const closing = (await graph.reach(isNew ? linked.filter((id) => isNew.has(id)) : linked)).get(
    own,
  );
  if (!closing) return undefined;
  const [link] = await load(query, narrowed(all, query.hasId(scope, [closing])), {});
  return link && { link, isSelf: closing === own };
}

export const cycleViolations: Judge = async (context, row) => {
  const violations: Violation[] = [];
  for (const field of loopFields(context.model)) {
    const closing = await closingLink(context, row, field);
    if (!closing) continue;
    const [entry = ''] = await labelsForWriter(context, context.model, [closing.link]);
    const message = MESSAGES[closing.isSelf ? 'self' : 'loop'](entry);
    violations.push({ path: [field.name], message: localize(message, context.language) });
  }
  return violations;
};
