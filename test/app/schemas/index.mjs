import { bookings } from './bookings.mjs';
import { cascades } from './cascades.mjs';
import { field, listing, type } from './define.mjs';
import { denials } from './denials.mjs';
import { forms } from './forms.mjs';
import { formulas } from './formulas.mjs';
import { guards } from './guards.mjs';
import { inputs } from './inputs.mjs';
import { lists } from './lists.mjs';
import { music } from './music.mjs';
import { pickers } from './pickers.mjs';
import { search } from './search.mjs';

const others = {
  ...type('plain', { name: field('string'), amount: field('integer') }),
  ...type(
    'stray',
    { name: field('string'), towns: listing('town', undefined, { mappedBy: 'nothing' }) },
    { annotations: { totals: [{ field: 'name', fn: 'count' }] } },
  ),
  ...type(
    'typo',
    {
      name: field('string', { lable: 'Name', deny: [{ roles: ['Editr'], actions: ['write'] }] }),
      amount: field('integer'),
    },
    { annotations: { totals: ['amout', 'amount'] } },
  ),
};

const groups = [
  bookings,
  cascades,
  lists,
  music,
  forms,
  formulas,
  guards,
  pickers,
  search,
  inputs,
  denials,
  others,
];
const paths = groups.flatMap(Object.keys);
const twice = paths.find((path, index) => paths.indexOf(path) !== index);
if (twice) throw new Error(`Two of the test schemas write ${twice}.`);

export const files = Object.assign({}, ...groups);
