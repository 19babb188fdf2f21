import type { Entry } from '../../../core/api';
import { isToOneRelation, modelOf } from '../../../core/model/fields';
import type { Field } from '../../../core/model/models';
import { labelSlot, LabelTemplate, slotText } from '../../../core/text/LabelTemplate';
import { EntryLabeler, labelSettings } from '../../query/EntryLabeler';
import type { ScopedQuery } from '../../query/ScopedQuery';
import { fromDatabase } from '../../sql/valueTypes';

const MAX_RELATIONS = 3;
const MAX_VALUES = 8;
const SHORT_TYPES = ['string', 'email', 'uid', 'enumeration', 'date', 'datetime'];

const isShown = (field: Field) => !field.system && !field.private && !field.hidden;

/** What may tell two entries apart: the labels of their to-one links, and their short values. */
async function candidates(query: ScopedQuery, { model }: EntryLabeler) {
  const fields = Object.values(model.fields).filter(isShown);
  const relations = fields.filter(isToOneRelation);
  const templates: LabelTemplate[] = [];
  for (const { name, target } of relations.slice(0, MAX_RELATIONS)) {
    const { template } = await EntryLabeler.of(query, modelOf(query.models, target));
    // A link that is named by its ref says nothing to an editor.
    if (template.slots.every(({ field }) => field.name === query.host.refField)) continue;
    const parts = template.parts.map((part) =>
      typeof part === 'string' ? part : { ...part, path: [name, ...part.path] },
    );
    templates.push(new LabelTemplate(parts));
  }
  const values = fields.filter(({ type }) => SHORT_TYPES.includes(type)).slice(0, MAX_VALUES);
  const slots = values.map((field) => labelSlot([field.name], field, labelSettings(query)));
  return [...templates, ...slots.map((slot) => new LabelTemplate([slot]))];
}

/** For each entry's id, the texts of all the candidates, as far as the user may read them. */
async function readTexts(query: ScopedQuery, labeler: EntryLabeler, ids: number[]) {
  const templates = await candidates(query, labeler);
  const from = query.open(labeler.model);
  const columns = templates
    .flatMap(({ slots }) => slots)
    .map(({ path }) => [`.${path.join('.')}`, query.output(from.scope, path)]);
  const rows = await query.rows<string>(
    { id: query.column(from.scope, 'id'), ...Object.fromEntries(columns) },
    from,
    { where: [query.hasId(from.scope, ids)] },
  );
  const textsOf = (row: Record<string, unknown>) =>
    templates.map((template) =>
      template.fill(
        template.slots.map((slot) =>
          slotText(slot, fromDatabase(row[`.${slot.path.join('.')}`], slot.field)),
        ),
      ),
    );
  return new Map(rows.map((row) => [Number(row.id), textsOf(row)]));
}

/** For entries with one label, the texts that differ most. An id is added where even those do not. */
function detailsOf(twins: Entry[], texts: Map<number, string[]>): string[] {
  const rows = twins.map(({ id, locale = '' }) => [locale, ...(texts.get(id) ?? [])]);
  const columns = (rows[0] ?? []).map((_, index) => rows.map((row) => row[index] ?? ''));
  const variety = (column: string[]) => new Set(column).size;
  const [best = []] = columns
    .filter((each) => variety(each) > 1)
    .sort((a, b) => variety(b) - variety(a));
  return twins.map(({ id }, index) => {
    const text = best[index] ?? '';
    return text && best.indexOf(text) === best.lastIndexOf(text) ? text : `${text} #${id}`.trim();
  });
}

/** Gives a `detail` to each entry whose label is also that of another, among these or their `neighbours`. */
export async function tellApart(
  query: ScopedQuery,
  labeler: EntryLabeler,
  entries: Entry[],
  neighbours: Entry[] = [],
): Promise<Entry[]> {
  const byLabel = new Map(entries.map(({ label }): [string, Entry[]] => [label.normalize(), []]));
  for (const entry of [...entries, ...neighbours])
    byLabel.get(entry.label.normalize())?.push(entry);
  const groups = [...byLabel.values()].filter((group) => group.length > 1);
  if (!groups.length) return entries;

  const ids = groups.flat().map(({ id }) => id);
  const texts = await readTexts(query, labeler, ids);
  const details = groups.flatMap((group) => detailsOf(group, texts));
  return entries.map((entry) => ({ ...entry, detail: details[ids.indexOf(entry.id)] }));
}
