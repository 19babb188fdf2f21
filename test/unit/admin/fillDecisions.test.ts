import { fieldsToFill } from '../../../admin/features/autofill/fillDecisions';

const state = (ref, savedRef, price = '5', name = '') => ({
  ref,
  savedRef,
  values: { price, name },
});
const both = ['price', 'name'];

test.each([
  ['opening an entry', undefined, state('a', 'a'), []],
  ['typing over a filled value', state('a'), state('a', undefined, '6'), []],
  ['the first pick', state(), state('a'), both],
  ['picking another entry', state('a', 'a'), state('b', 'a'), both],
  ['picking the saved entry again', state('b', 'a'), state('a', 'a'), both],
  ['removing the link', state('a', 'a'), state(undefined, 'a'), []],
  ["loading another editor's link", state('a', 'a'), state('b', 'b'), []],
  ['a link that comes with a value', state(), state('a', undefined, '6'), ['name']],
  ['a copied item', undefined, state('a'), ['name']],
  ['a pick before the saved link has loaded', undefined, state('b', 'a'), both],
])('%s', (_, before, now, filled) => {
  expect(fieldsToFill(before, now)).toEqual(filled);
});
