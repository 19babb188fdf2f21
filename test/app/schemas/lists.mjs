import { component, field, repeatable, toMany, toOne, translated, type } from './define.mjs';

const own = (kind, annotations, more) => field(kind, annotations, { ...translated, ...more });
const each = (name, fns) => fns.map((fn) => ({ field: name, fn }));

export const lists = {
  ...type('tag', { name: field('string'), weight: field('integer') }, { drafts: true }),
  ...component('part', { quantity: field('integer'), price: field('decimal'), tag: toOne('tag') }),
  ...type(
    'sample',
    {
      name: own('string'),
      note: own('string'),
      amount: own('integer', {
        highlight: { when: { $lt: 0 }, tone: 'danger', cell: true, className: 'is-negative' },
      }),
      quota: own('integer'),
      big: own('biginteger'),
      price: own('decimal', { format: { style: 'currency', currency: 'EUR' } }),
      ratio: own('float'),
      flag: own('boolean'),
      day: own('date'),
      due: own('date'),
      moment: own('datetime'),
      clock: own('time'),
      kind: own('enumeration', undefined, { enum: ['a', 'b', 'c'] }),
      owner: toOne('tag'),
      tags: toMany('tag'),
      parts: { ...repeatable('part'), ...translated },
    },
    {
      drafts: true,
      locales: true,
      annotations: {
        columns: ['name', 'amount', 'worth', 'price'],
        computed: {
          worth: { expr: 'sum(parts, quantity * price)', label: 'Worth' },
          share: { expr: 'amount / quota' },
          heavy: { expr: 'coalesce(sum(tags, coalesce(weight, 1)), -1) + count(parts) * quota' },
          weighted: { expr: 'amount * owner.weight' },
        },
        totals: [
          ...each('amount', ['sum', 'avg', 'min', 'max', 'median', 'stddev', 'count', 'empty']),
          ...each('big', ['sum', 'max']),
          ...['price', 'ratio', 'worth', 'share', 'weighted'],
          ...each('name', ['distinct', 'empty']),
          ...each('day', ['min', 'max']),
          { field: 'moment', fn: 'max' },
          { field: 'flag', fn: 'checked' },
          { field: 'owner', fn: 'distinct' },
          { field: 'price', fn: 'sum', label: 'Flagged', where: { flag: true } },
        ],
        subtotals: [
          'kind',
          'owner',
          'flag',
          'name',
          'day:month',
          'moment:day',
          'moment:year',
          'tags',
          'owner.weight',
          'parts.tag.name',
          'big',
          'day:week',
          'moment:quarter',
        ],
        export: true,
        highlight: [
          {
            when: { amount: { $gt: { $field: 'quota' } } },
            tone: 'success',
            label: 'Over quota',
            className: 'is-over',
          },
          { when: { worth: { $gte: 100 } }, tone: 'info', label: 'Valuable' },
          { when: { tags: { name: 'hot' } }, tone: 'warning', label: 'Hot' },
          {
            when: { due: { $lt: { $now: '' } } },
            tone: 'danger',
            label: '<b>Overdue</b> & {late}',
          },
          {
            when: { createdBy: { $user: 'id' }, quota: { $null: true } },
            tone: 'muted',
            label: 'Mine',
          },
        ],
      },
    },
  ),
};
