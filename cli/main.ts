import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Checker, Progress } from '../server/features/check/createChecker';
import { connectUntouched, openApp } from '../server/host/openApp';
import { print, report, reserveStdout } from './report';
import { syntaxProblems, withLine } from './schemaFiles';

const USAGE = `Usage: strapi-plugin-annotations check [--data] [--json]

Run it in the root of a Strapi app. It checks every annotation, without a database.

  --data  Also list the stored entries that break a cascade, value list or rule,
          or whose formulas are out of date. Changes nothing.
  --json  Print one JSON object: { "problems": [...], "notes": [...], "entries": [...] }.

Exits with 0 if all is well, 1 if it found something, and 2 if it could not check.
`;

const MISSING_TABLE_OR_COLUMN =
  /no such (table|column)|(relation|column) \S+ does not exist|Unknown column|Table \S+ doesn't exist/;

const showProgress = ({ uid, done, total }: Progress) => {
  if (process.stderr.isTTY)
    process.stderr.write(`\x1b[K${done < total ? `${uid}: ${done} of ${total}\r` : ''}`);
  else if (done >= total || (done > 0 && done % 5000 === 0))
    process.stderr.write(`${uid}: ${done} of ${total}\n`);
};

async function check(root: string, { data = false, json = false }): Promise<number> {
  if (!existsSync(join(root, 'package.json')) || !existsSync(join(root, 'config'))) {
    throw new Error(
      `${root} is not the root of a Strapi app: it has no package.json and config folder.`,
    );
  }
  const unreadable = syntaxProblems(root);
  if (unreadable.length) return report(unreadable, [], undefined, json);

  reserveStdout();
  const app = await openApp(root);
  if (!app.plugin('annotations'))
    throw new Error('The app does not have strapi-plugin-annotations installed and enabled.');
  const checker = app.service<Checker>('plugin::annotations.check');
  const problems = checker.problems().map((problem) => withLine(root, problem));
  const notes = checker.notes().map((note) => withLine(root, note));
  if (data) await connectUntouched(app);
  return report(problems, notes, data ? checker.storedViolations(showProgress) : undefined, json);
}

async function main(): Promise<number> {
  const flag = { type: 'boolean' } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { data: flag, json: flag, help: { ...flag, short: 'h' } },
  });
  if (values.help) return print(USAGE).then(() => 0);
  if (positionals.join() !== 'check') throw new Error(USAGE);
  return (await check(process.cwd(), values)) ? 1 : 0;
}

function fail(error: Error) {
  console.error(error.message);
  if (MISSING_TABLE_OR_COLUMN.test(error.message))
    console.error(
      'The database lacks a table or column that the schemas have. Start the app once, then check again.',
    );
  process.exit(2);
}

// Strapi 4 connects to SQLite without waiting for the outcome.
process.on('unhandledRejection', fail);
// The app's plugins may hold timers and connections, so the process is ended rather than left to end.
main().then((code) => process.exit(code), fail);
