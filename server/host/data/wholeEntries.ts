import type { Data } from '../../../core/model/conditions';
import { isData } from '../../../core/model/fields';
import type { Ability } from '../base/strapi';
import { wrapMethod } from '../base/wrap';
import type { DataFilter } from './DataCall';

/**
 * Strapi judges some entries after a route has loaded them: it tests a role's conditions on them, and
 * validates them before it publishes. So what a filter takes from an entry is kept for the rest of the
 * request, by the entry's type and id, which every copy that Strapi makes of it still has.
 */
const taken = new WeakMap<DataFilter, Map<string, Data>>();

export function noteFiltered(filter: DataFilter, uid: string, whole: Data, filtered: Data) {
  if (whole === filtered) return;
  const entries = taken.get(filter) ?? new Map<string, Data>();
  taken.set(filter, entries);
  const key = `${uid} ${whole.id}`;
  const lost = Object.entries(whole).filter(([name, value]) => filtered[name] !== value);
  entries.set(key, { ...entries.get(key), ...Object.fromEntries(lost) });
}

/** A filtered entry, or a list of them, with what the filter took. Anything else comes back as it is. */
export function wholeOf(filter: DataFilter, uid: string, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((entry) => wholeOf(filter, uid, entry));
  const lost = isData(value) && taken.get(filter)?.get(`${uid} ${value.id}`);
  return lost ? { ...value, ...lost } : value;
}

/** A role's condition, as in "entries of my branch", may test a field that the role cannot read. */
export function testConditionsOnWholeEntries(filter: DataFilter, ability: Ability) {
  const seen = new WeakSet<object>();
  wrapMethod<[action: string, uid: string], object[]>(
    ability,
    'possibleRulesFor',
    (find, action, uid) => {
      const rules = find(action, uid);
      for (const rule of rules.filter((each) => !seen.has(each))) {
        seen.add(rule);
        wrapMethod<[unknown], boolean>(rule, 'matchesConditions', (matches, entry) =>
          matches(wholeOf(filter, uid, entry)),
        );
      }
      return rules;
    },
  );
}
