import { translate } from '../../core/text/messages';
import type { Data } from '../../core/model/conditions';
import { changedRows } from './changedRows';
import type { Violation } from './GuardContext';
import { judge } from './judge';
import { labelledMessage } from './labelledMessage';
import type { LinkChanges } from './linkChanges';
import { labelsForWriter } from './messageLabels';
import { localeOf } from './rowKeys';
import type { WriteLog } from './WriteLog';

/** What the written entries break, in any of their versions and locales. */
export async function* ownViolations(log: WriteLog, links: LinkChanges): AsyncGenerator<Violation> {
  const { write, written, created } = log;
  const context = log.contextAfter;
  const { model, language, judged } = context;
  const after = judged && log.opened ? await log.readBack([...log.stored, ...created]) : [];

  // Strapi writes the locale that was asked for first, and then copies shared fields to the others.
  const asked = new Set([[...written][0], ...created]);
  const locales = new Set(after.filter(({ id }) => asked.has(Number(id))).map(localeOf));
  const isAsked = (row: Data) => !locales.size || locales.has(localeOf(row));
  const isDirect = (row: Data) =>
    write.action !== 'unpublish' && written.has(Number(row.id)) && isAsked(row);

  for (const row of changedRows(log, after, links, isDirect)) {
    const found = await judge(context, row);
    const { entry } = row;
    const [name] = found.length && write.bulk ? await labelsForWriter(context, model, [entry]) : [];
    const placed = (message: string) => {
      const inLocale =
        !isAsked(entry) || locales.size > 1
          ? translate('guard.otherLocale', language, { locale: String(entry.locale), message })
          : message;
      return name
        ? translate('guard.otherEntry', language, {
            type: model.name,
            entry: name,
            message: inLocale,
          })
        : inLocale;
    };
    for (const violation of found) {
      const labelled = await labelledMessage(context, entry, violation);
      yield { ...violation, message: placed(violation.message), labelled: placed(labelled) };
    }
  }
}
