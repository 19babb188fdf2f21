import {
  completeFilters,
  parseFilterValue,
  pruneFilters,
} from '../../../admin/features/filters/filterValues';
import { entry, parent, picker } from './pickers';

const model = {
  filters: ['country', 'region', 'city'],
  pickers: [
    picker('country', []),
    picker('region', [parent('country')]),
    picker('city', [parent('region')]),
  ],
};
const chosen = { country: { value: 'fr' }, region: { value: 'south' }, city: { value: 'nice' } };

describe('pruneFilters', () => {
  test('keeps the children that still fit', async () => {
    expect(await pruneFilters(model, chosen, 'country', async () => true)).toEqual(chosen);
  });

  test('removes a child that no longer fits, and its own child', async () => {
    expect(await pruneFilters(model, chosen, 'country', async () => false)).toEqual({
      country: chosen.country,
    });
  });

  test('leaves the parents of the changed filter alone', async () => {
    expect(await pruneFilters(model, chosen, 'city', async () => false)).toEqual(chosen);
  });

  test('removes the children of an emptied filter without a request', async () => {
    const fits = jest.fn();
    expect(await pruneFilters(model, { ...chosen, country: undefined }, 'country', fits)).toEqual(
      {},
    );
    expect(fits).not.toHaveBeenCalled();
  });
});

describe('completeFilters', () => {
  const ANCESTORS = { nice: ['south'], south: ['fr'], border: ['south', 'north'] };
  const lookup = {
    entry: async (_picker, ref) => (ref === 'secret' ? undefined : entry(ref)),
    ancestors: async (_picker, ref) => [(ANCESTORS[ref] ?? []).map(entry)],
  };
  const known = (ref) => ({ value: ref, entry: entry(ref) });

  test('fills in the whole chain above a child', async () => {
    expect(await completeFilters(model, { city: { value: 'nice' } }, lookup)).toEqual({
      country: known('fr'),
      region: known('south'),
      city: known('nice'),
    });
  });

  test('does not choose between two parents', async () => {
    expect(await completeFilters(model, { city: { value: 'border' } }, lookup)).toEqual({
      city: known('border'),
    });
  });

  test('does not replace a chosen parent', async () => {
    const given = { region: { value: 'north' }, city: { value: 'nice' } };
    expect((await completeFilters(model, given, lookup)).region).toEqual(known('north'));
  });

  test('marks an entry that the user may not read', async () => {
    expect(await completeFilters(model, { city: { value: 'secret' } }, lookup)).toEqual({
      city: { value: 'secret', entry: null },
    });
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
