import {
  impliedFilters,
  parseFilterValue,
  pruneFilters,
} from '../../../admin/features/filters/filterValues';
import { entry, parent, picker } from './pickers';

const model = {
  filters: ['country', 'region', 'city', 'city.mayor'],
  filterPickers: [
    picker('filter:country', []),
    picker('filter:region', [parent('country')]),
    picker('filter:city', [
      parent('region'),
      parent('city.mayor', { whenEmpty: 'all', onPath: true }),
    ]),
  ],
};
const among = (...values) => ({ values });
const chosen = { country: among('fr'), region: among('south'), city: among('nice', 'lille') };

describe('pruneFilters', () => {
  const all = async (_picker, _parents, refs) => refs;

  test('removes only the values that no longer fit', async () => {
    expect(await pruneFilters(model, chosen, 'region', async () => ['lille'])).toEqual({
      ...chosen,
      city: among('nice'),
    });
  });

  test('removes a child that no longer fits, and its own child', async () => {
    expect(await pruneFilters(model, chosen, 'country', all)).toEqual({
      country: chosen.country,
      region: among(),
    });
  });

  test('leaves the parents of the changed filter alone', async () => {
    expect(await pruneFilters(model, chosen, 'city', all)).toEqual(chosen);
  });

  test('removes the children of an emptied filter without a request', async () => {
    const misfits = jest.fn();
    expect(
      await pruneFilters(model, { ...chosen, country: undefined }, 'country', misfits),
    ).toEqual({});
    expect(misfits).not.toHaveBeenCalled();
  });

  test('keeps a child when a filter further along its path is emptied', async () => {
    expect(await pruneFilters(model, chosen, 'city.mayor', async () => [])).toEqual(chosen);
  });
});

describe('impliedFilters', () => {
  const ANCESTORS = {
    nice: ['south'],
    lille: ['north'],
    south: ['fr'],
    north: ['fr'],
    border: ['south', 'north'],
  };
  const ancestors = async (_picker, refs) =>
    Object.fromEntries(refs.map((ref) => [ref, [ANCESTORS[ref].map(entry)]]));

  test('fills in the whole chain above the children', async () => {
    expect(await impliedFilters(model, { city: chosen.city }, ancestors)).toEqual({
      country: among('fr'),
      region: among('south', 'north'),
    });
  });

  test('does not choose between two parents', async () => {
    expect(await impliedFilters(model, { city: among('border') }, ancestors)).toEqual({});
  });

  test('does not replace a chosen parent', async () => {
    expect(
      await impliedFilters(model, { region: among('north'), city: among('nice') }, ancestors),
    ).toEqual({ country: among('fr') });
  });
});

test.each([
  ['boolean', 'false', false],
  ['decimal', '1.5', 1.5],
  ['biginteger', '9007199254740993', '9007199254740993'],
  ['string', '007', '007'],
])('a %s filter reads "%s" as %j', (type, text, expected) => {
  expect(parseFilterValue({ type }, text)).toBe(expected);
});
