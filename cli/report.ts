import { once } from 'node:events';
import { describeProblem, jsonPath, type Note, type Problem } from '../core/resolve/problems';
import type { StoredViolation } from '../server/features/check/createChecker';
import type { Located } from './schemaFiles';

const toStdout = process.stdout.write.bind(process.stdout);

/** Whatever the app prints while it loads goes to standard error, so that the report stands alone. */
export function reserveStdout() {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

export async function print(text: string) {
  if (!toStdout(text)) await once(process.stdout, 'drain');
}

const counted = (count: number, one: string, many: string) =>
  `${count || 'No'} ${count === 1 ? one : many}`;

const asJson = (notes: Note[]) =>
  JSON.stringify(notes.map((note) => ({ ...note, path: jsonPath(note.path) })));

/** Prints findings as they come, so that memory does not grow with them. Returns how many should fail the check. */
export async function report(
  problems: Located<Problem>[],
  notes: Located<Note>[],
  storedViolations: AsyncIterable<StoredViolation> | undefined,
  json: boolean,
): Promise<number> {
  if (json) await print(`{"problems":${asJson(problems)},"notes":${asJson(notes)},"entries":[`);
  else {
    for (const note of notes) await print(`Note: ${describeProblem(note, note.line)}\n`);
    for (const problem of problems)
      await print(
        `${problem.severity === 'warning' ? 'Warning: ' : ''}${describeProblem(problem, problem.line)}\n`,
      );
    await print(`${counted(problems.length, 'problem', 'problems')} in the annotations.\n`);
  }
  let count = 0;
  for await (const { uid, ref, locale, path, message } of storedViolations ?? []) {
    const field = path.join('.');
    if (json)
      await print(
        `${count ? ',' : ''}\n${JSON.stringify({ uid, id: ref, locale, field, message })}`,
      );
    else
      await print(
        `${uid} ${ref}${locale ? ` (${locale})` : ''}${field && ` ${field}`}: ${message}\n`,
      );
    count += 1;
  }
  if (json) await print(']}\n');
  else if (storedViolations)
    await print(`${counted(count, 'fault', 'faults')} in stored entries.\n`);
  return count + problems.filter(({ severity }) => severity !== 'warning').length;
}
