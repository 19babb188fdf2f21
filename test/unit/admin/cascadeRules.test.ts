import { awaitedParent, onlyItem, planPruning } from '../../../admin/lib/cascadeRules';
import { parent, picker } from './pickers';

const city = picker('city', [parent('country'), parent('size', { whenEmpty: 'all' })]);

describe('awaitedParent', () => {
  test('is an empty parent that disables its child', () => {
    expect(awaitedParent(city, [[], ['big']])).toMatchObject({ field: 'country' });
  });

  test('is not an empty parent that offers everything', () => {
    expect(awaitedParent(city, [['fr'], []])).toBeUndefined();
  });

  test('is not a parent that cannot be chosen', () => {
    expect(awaitedParent(city, [[], []], () => false)).toBeUndefined();
  });
});

describe('onlyItem', () => {
  test('gives the one item, even a false one', () => {
    expect(onlyItem([false])).toBe(false);
  });

  test.each([[undefined], [[]], [['a', 'b']]])('gives nothing for %j', (items) => {
    expect(onlyItem(items)).toBeUndefined();
  });
});

describe.each(['form', 'filterBar'])('pruning in the %s', (place) => {
  test('keeps a child whose parents did not change', () => {
    expect(planPruning(city, [[], ['big']], [false, false], place)).toEqual({ action: 'keep' });
  });

  test('clears a child that lost a parent which it needs', () => {
    expect(planPruning(city, [[], ['big']], [true, false], place)).toEqual({ action: 'clear' });
  });
});

describe('where the two places differ', () => {
  const emptiedSize = (place) => planPruning(city, [['fr'], []], [false, true], place);
  const changedCountry = (place) => planPruning(city, [['de'], ['big']], [true, false], place);

  test('the form keeps a child that lost an optional parent', () => {
    expect(emptiedSize('form')).toEqual({ action: 'keep' });
  });

  test('the filter bar clears a child that lost an optional parent', () => {
    expect(emptiedSize('filterBar')).toEqual({ action: 'clear' });
  });

  test('the form checks only against the changed parent', () => {
    expect(changedCountry('form')).toEqual({ action: 'check', parents: [['de'], []] });
  });

  test('the filter bar checks against every parent', () => {
    expect(changedCountry('filterBar')).toEqual({ action: 'check', parents: [['de'], ['big']] });
  });
});
