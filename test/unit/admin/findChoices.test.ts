import { findChoices } from '../../../admin/inputs/findChoices';

const choices = Object.entries({
  BD: 'Bangladesh',
  CI: 'Côte d’Ivoire',
  DK: 'Denmark',
  GQ: 'Equatorial Guinea',
  DE: 'Germany',
  GW: 'Guinea-Bissau',
  GN: 'Guinea',
  FO: 'Føroyar',
}).map(([value, label]) => ({ value, label }));

test.each([
  ["COTE D'IV", ['CI']],
  ['foroyar', ['FO']],
  ['guinea', ['GN', 'GW', 'GQ']],
  ['de', ['DE', 'DK', 'BD']],
  ['atlantis', []],
  ['', choices.map(({ value }) => value)],
])('a value list searched for %j offers %j', (text, values) => {
  expect(findChoices(choices, text).found.map(({ value }) => value)).toEqual(values);
});
