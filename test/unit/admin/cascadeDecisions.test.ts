import {
  decide,
  fillsParent,
  isLoad,
  isOutdated,
  mayAutoSelect,
  snapshotOf,
} from '../../../admin/features/cascade/decisions';
import { entry, parent, picker } from './pickers';

const CITY = picker('city', [parent('country')]);
const HELPER = parent('city~country', { helper: true, whenEmpty: 'all' });
const NARROWED = picker('city', [HELPER]);
const NARROWED_MANY = picker('cities', [HELPER], { many: true });

const child = (country, refs, of = CITY) => ({
  picker: of,
  parents: [country ? [country] : []],
  entries: refs.map(entry),
});
const afterEdit = (before, now) => decide(now, snapshotOf(before));
const NOTHING = { dropNotice: false, checks: [], fillParents: false };

describe('isLoad', () => {
  const form = (revision, modified) => ({ revision, modified });

  test.each([
    ['opening is a load', undefined, form('1', false), true],
    ['saving is a load', form('1', true), form('2', true), true],
    ['discarding the edits is a load', form('1', true), form('1', false), true],
    ['an edit is not a load', form('1', false), form('1', true), false],
  ])('%s', (_name, last, now, expected) => {
    expect(isLoad(last, now)).toBe(expected);
  });
});

describe('after a load', () => {
  test('a saved child is checked, but only to warn', () => {
    const { action, checks } = decide(child('fr', ['bonn']), undefined, 'savedEntry');
    expect({ action, checks }).toEqual({ checks: [{ parents: [['fr']], onMisfit: 'warn' }] });
  });

  test('a saved child without its parent gets a warning at once', () => {
    expect(decide(child(null, ['bonn']), undefined, 'savedEntry')).toMatchObject({
      action: 'warn',
      checks: [],
    });
  });

  test('nothing is picked in a saved entry', () => {
    expect(decide(child('fr', []), undefined, 'savedEntry')).toEqual(NOTHING);
  });

  test('an only option is picked in a new entry', () => {
    expect(decide(child('fr', []), undefined, 'newEntry').action).toBe('autoSelect');
  });
});

describe('after an edit', () => {
  test('of another field, nothing happens', () => {
    expect(afterEdit(child('fr', ['nice']), child('fr', ['nice']))).toEqual(NOTHING);
  });

  test('that empties the parent, the child is cleared without a request', () => {
    expect(afterEdit(child('fr', ['nice']), child(null, ['nice']))).toMatchObject({
      action: 'clear',
      checks: [],
    });
  });

  test('that changes the parent, what does not fit is to be removed', () => {
    expect(afterEdit(child('fr', ['nice']), child('de', ['nice'])).checks[0]).toEqual({
      parents: [['de']],
      onMisfit: 'remove',
    });
  });

  test('that changes one parent, a misfit with another only gets a warning', () => {
    const twoParents = picker('city', [parent('country'), parent('size')]);
    const before = { picker: twoParents, parents: [['fr'], ['big']], entries: [entry('nice')] };
    expect(afterEdit(before, { ...before, parents: [['de'], ['big']] }).checks).toEqual([
      { parents: [['de'], []], onMisfit: 'remove' },
      { parents: [['de'], ['big']], onMisfit: 'warn' },
    ]);
  });

  test('that changes the parent, the old notice goes', () => {
    expect(afterEdit(child('fr', []), child('de', [])).dropNotice).toBe(true);
  });

  test('that changes the parent of an empty child, an only option is picked', () => {
    expect(afterEdit(child('fr', []), child('de', [])).action).toBe('autoSelect');
  });

  test('that picks a child, its parents are filled in and it is not checked', () => {
    expect(afterEdit(child('fr', []), child('fr', ['nice']))).toEqual({
      dropNotice: true,
      checks: [],
      fillParents: true,
    });
  });

  test('that sets a parent and its child together, the child is never removed', () => {
    expect(afterEdit(child('fr', []), child('de', ['nice'])).checks).toEqual([
      { parents: [['de']], onMisfit: 'warn' },
    ]);
  });

  test('that empties the child, it stays empty', () => {
    expect(afterEdit(child('fr', ['nice']), child('fr', []))).toEqual(NOTHING);
  });

  test('by the plugin that empties the child, an only option is picked', () => {
    const before = { ...snapshotOf(child('de', ['nice'])), pruned: true };
    expect(decide(child('de', []), before).action).toBe('autoSelect');
  });

  test('that adds a component item, an only option is picked in it', () => {
    expect(decide(child('fr', []), undefined).action).toBe('autoSelect');
  });

  test("of a to-many field's helper, the links stay", () => {
    expect(
      afterEdit(child('fr', ['nice'], NARROWED_MANY), child('de', ['nice'], NARROWED_MANY)),
    ).toEqual(NOTHING);
  });
});

describe('an only option', () => {
  const manual = picker('city', [parent('country', { autoSelect: false })]);

  test.each([
    ['is picked under a chosen parent', child('fr', []), {}, 'edit', true],
    ['is not picked under an empty parent', child(null, []), {}, 'edit', false],
    ['is not picked without autoSelect', child('fr', [], manual), {}, 'edit', false],
    ['is not picked in a read-only form', child('fr', []), {}, 'details', false],
    ['is not picked in a read-only field', child('fr', []), { readOnly: ['edit'] }, 'edit', false],
  ])('%s', (_name, relation, field, view, expected) => {
    expect(mayAutoSelect(relation, field, view)).toBe(expected);
  });
});

describe('a child', () => {
  test.each([
    ['fills in an empty parent when it is picked', child(null, ['nice']), false, true],
    ['does not replace a chosen parent', child('de', ['nice']), false, false],
    ['does not fill in a stored parent on a load', child(null, ['nice']), true, false],
    ['fills in a helper on a load', child('de', ['nice'], NARROWED), true, true],
    [
      'does not fill in the helper of a to-many field',
      child(null, ['nice'], NARROWED_MANY),
      true,
      false,
    ],
  ])('%s', (_name, relation, loading, expected) => {
    expect(fillsParent(relation, 0, loading)).toBe(expected);
  });
});

describe('a response', () => {
  test.each([
    ['is current while the parents stay', child('fr', []), child('fr', ['nice']), false],
    ['is out of date once a parent changes', child('fr', []), child('de', []), true],
    [
      'is current after an empty helper is filled in',
      child(null, [], NARROWED),
      child('fr', [], NARROWED),
      false,
    ],
    [
      'is out of date once a chosen helper changes',
      child('de', [], NARROWED),
      child('fr', [], NARROWED),
      true,
    ],
  ])('%s', (_name, requested, current, expected) => {
    expect(isOutdated(requested, current)).toBe(expected);
  });
});

test('a check also covers a parent whose own check has not been answered', () => {
  const venue = picker('venue', [parent('land'), parent('kind')]);
  const at = (parents) => ({ picker: venue, parents, entries: [entry('hall')] });
  const before = { ...snapshotOf(at([['fr'], ['indoor']])), unchecked: [true, false] };
  expect(decide(at([['fr'], ['outdoor']]), before).checks[0]).toEqual({
    parents: [['fr'], ['outdoor']],
    onMisfit: 'remove',
  });
});
