import { cascades } from './cascades.mjs';
import { component, field, listing, repeatable, toOne, type, zone } from './define.mjs';
import { forms } from './forms.mjs';
import { guards } from './guards.mjs';
import { inputs } from './inputs.mjs';
import { lists } from './lists.mjs';
import { pickers } from './pickers.mjs';
import { search } from './search.mjs';

const deny = (...actions) => ({ deny: [{ roles: ['sALES'], actions }] });

const roles = {
  ...component('bonus', {
    reason: field('string'),
    amount: field('integer', deny('read')),
    grade: field('string', deny('write')),
  }),
  ...type(
    'vault',
    { name: field('string'), pin: field('integer') },
    { annotations: { ...deny('read'), totals: ['pin'] } },
  ),
  ...type(
    'payslip',
    {
      name: field('string'),
      salary: field('integer', { ...deny('read'), group: 'Pay' }),
      remark: field('string', { ...deny('read'), group: 'Pay' }),
      level: field('string', { ...deny('write'), group: 'Job' }),
      hours: field('integer', { group: 'Job' }),
      vault: toOne('vault'),
      bonuses: repeatable('bonus'),
      extras: zone(['bonus']),
    },
    {
      drafts: true,
      annotations: {
        ...deny('delete', 'publish'),
        layout: { style: 'tabs' },
        columns: ['name', 'salary', 'hours', 'hourly'],
        display: { label: '{name} {remark}' },
        computed: {
          hourly: { expr: 'salary / hours' },
          bonus: { expr: 'sum(bonuses, amount)' },
          lock: { expr: 'vault.pin' },
        },
        totals: ['salary', 'hours', 'hourly', 'bonus', 'lock'],
        subtotals: ['remark', 'level', 'vault'],
        highlight: [{ when: { salary: { $gt: 100 } }, tone: 'info', label: 'Well paid' }],
      },
    },
  ),
  ...type(
    'claim',
    { name: field('string'), payslip: toOne('payslip') },
    { annotations: { filters: ['payslip'] } },
  ),
};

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

export const files = {
  ...cascades,
  ...lists,
  ...forms,
  ...guards,
  ...pickers,
  ...search,
  ...inputs,
  ...roles,
  ...others,
};
