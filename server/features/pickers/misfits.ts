import { z } from 'zod';
import type { MisfitCheck } from '../../../core/api';
import { MAX_LINKS } from '../../../core/api/links';
import type { Picker } from '../../../core/model/pickers';
import { EntryLabeler } from '../../query/EntryLabeler';
import { load, narrowed } from '../../query/load';
import { defineRoute, type RouteContext } from '../../runtime/defineRoute';
import { MAX_ITEMS, parentValues, word } from '../../runtime/requestSchemas';
import { and, sql } from '../../sql/Sql';
import { belongs, pairTest } from './belongs';
import { byRefs, pickerOf } from './requestedPicker';
import { findEntry, StoredLinks } from './storedLinks';

const MAX_REFS = 100_000;
/** Each check of saved links takes queries of its own. */
const MAX_SAVED_CHECKS = 200;

/** One ref of one check. */
interface Question extends Pick<MisfitCheck, 'parents'> {
  ref: string;
  index: number;
}

/** Gives the questions whose entry does not fit. Nothing is said about a target that the user cannot read. */
async function listedMisfits(context: RouteContext, picker: Picker, questions: Question[]) {
  const { query } = context;
  const refs = [...new Set(questions.map(({ ref }) => ref))];
  const rows = await load(query, await byRefs(context, picker, refs), {});
  const ids = new Map(rows.map((row) => [String(row[query.host.refField]), Number(row.id)]));
  const wrong: Question[] = [];
  for (const [at, parent] of picker.parents.entries()) {
    const pairs = questions.flatMap((question) => {
      const [childId, values = []] = [ids.get(question.ref), question.parents[at]];
      return childId && values.length ? [{ childId, values, question }] : [];
    });
    const fits = await pairTest(query, picker, parent, pairs);
    wrong.push(...pairs.filter((pair) => !fits(pair)).map(({ question }) => question));
  }
  return wrong;
}

/** Counts an entry's saved links that do not fit, and names the last of them. */
async function savedMisfits(
  context: RouteContext,
  { picker: key, parents }: MisfitCheck,
  { ref, itemId, limit }: NonNullable<MisfitCheck['saved']>,
) {
  const { query, model } = context;
  const { id, pickers } = await findEntry(context, ref, [pickerOf(context, key)]);
  const [picker] = pickers;
  if (!picker) return { total: 0, entries: [] };
  const from = query.open(model);
  const links = StoredLinks.of(query, narrowed(from, query.hasId(from.scope, [id])), picker);
  const wrong = links
    .heldBy([picker.componentPath.length ? (itemId ?? 0) : id])
    .where(sql`not (${and(belongs(query, links.from.scope, picker, parents))})`);
  const total = await wrong.count();
  const labeler = await EntryLabeler.forPicker(query, picker);
  return { total, entries: total ? await labeler.name(await wrong.last(limit)) : [] };
}

const check = z.object({
  picker: word,
  parents: parentValues,
  refs: z.array(word),
  saved: z
    .object({
      ref: word,
      itemId: z.int32().positive().optional(),
      limit: z.int().min(1).max(MAX_LINKS),
    })
    .optional(),
});

/** Which of a form's links do not fit their parents. */
export const misfits = defineRoute('misfits', {
  body: z.object({
    checks: z
      .array(check)
      .refine(
        (checks) => checks.reduce((sum, { refs }) => sum + refs.length, 0) <= MAX_REFS,
        `At most ${MAX_REFS} refs`,
      )
      .refine(
        (checks) => checks.filter(({ saved }) => saved).length <= MAX_SAVED_CHECKS,
        `At most ${MAX_SAVED_CHECKS} checks of saved links`,
      ),
  }),
  forAuthors: true,
  async answer(context, { checks }) {
    const found = checks.map(() => new Set<string>());
    for (const key of new Set(checks.map((check) => check.picker))) {
      const picker = pickerOf(context, key);
      const questions = checks.flatMap(({ picker, parents, refs }, index) =>
        picker === key ? refs.map((ref) => ({ ref, parents, index })) : [],
      );
      // A database takes only so many values in one statement.
      for (let start = 0; start < questions.length; start += MAX_ITEMS) {
        const batch = questions.slice(start, start + MAX_ITEMS);
        for (const { index, ref } of await listedMisfits(context, picker, batch))
          found[index]?.add(ref);
      }
    }
    const saved = [];
    for (const [index, check] of checks.entries())
      if (check.saved)
        saved.push([index, await savedMisfits(context, check, check.saved)] as const);
    return {
      misfits: found.map((refs) => [...refs]),
      ...(saved.length > 0 && { saved: Object.fromEntries(saved) }),
    };
  },
});
