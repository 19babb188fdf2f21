import { evaluate } from '../../core/conditions/evaluate';
import { compute } from '../../core/conditions/compute';
import { resolveCondition } from '../../core/resolve/condition';
import { resolveExpression } from '../../core/resolve/expression';
import { resolve } from '../support/resolve';

const { models, order } = resolve();
const evalContext = {
  now: new Date('2030-03-31T23:30:00Z'),
  timeZone: 'Europe/Paris',
  user: { id: 7, email: 'me@example.com' },
};
const lines = [
  { qty: 1, price: 0.1 },
  { qty: 2, price: 0.1 },
  { qty: null, price: 5 },
];

test.each([
  [{ qty: 3 }, { qty: 3 }, true],
  [{ qty: { $ne: 3 } }, {}, null],
  [{ $not: { qty: { $gt: 1 } } }, { qty: null }, null],
  [{ $or: [{ qty: 1 }, { paid: true }] }, { paid: true }, true],
  [{ qty: 1, paid: true }, { paid: false }, false],
  [{ qty: { $notIn: [1, 2] } }, {}, null],
  [{ qty: { $between: [1, 3] } }, { qty: 3 }, true],
  [{ qty: { $lt: { $field: 'limit' } } }, { qty: 9, limit: 10 }, true],
  [{ big: { $gt: '9007199254740992' } }, { big: '9007199254740993' }, true],
  [{ name: { $contains: 'ä' } }, { name: 'Äpfel' }, false],
  [{ name: { $containsi: 'ä' } }, { name: 'Äpfel' }, true],
  [{ name: { $user: 'email' } }, { name: 'me@example.com' }, true],
  [{ day: { $now: '' } }, { day: '2030-04-01' }, true],
  [{ day: { $now: '-1w' } }, { day: '2030-03-25' }, true],
  [{ at: { $now: '-1M' } }, { at: '2030-02-28T23:30:00.000Z' }, true],
  [{ city: { $null: true } }, { city: null }, true],
  [{ city: { name: 'Bonn' } }, { city: null }, null],
  [{ city: { country: { name: { $null: true } } } }, { city: null }, true],
  [{ city: [4, 5] }, { city: { id: 5 } }, true],
  [{ lines: { qty: 2, price: 0.1 } }, { lines }, true],
  [{ lines: { qty: 2, price: 5 } }, { lines }, false],
  [{ lines: { qty: { $gt: { $field: 'limit' } } } }, { lines, limit: 1 }, true],
  [{ lines: { $notNull: true } }, { lines: [] }, false],
])('%j on %j is %j', (written, entry, expected) => {
  expect(evaluate(resolveCondition(models, order, written), entry, evalContext)).toBe(expected);
});

test.each([
  ['1 + 2 * -3', {}, '-5'],
  ['qty / 2', { qty: 7 }, '3.5'],
  ['qty / limit', { qty: 7, limit: 0 }, null],
  ['qty + limit', { qty: 7 }, null],
  ['coalesce(limit, qty) / 3', { qty: 2 }, '0.666667'],
  ['round(price, 2)', { price: 1.005 }, '1.01'],
  ['round(-2.5)', {}, '-3'],
  ['sum(lines, qty * price)', { lines }, '0.3'],
  ['avg(lines, qty) + count(lines)', { lines }, '4.5'],
  ['sum(lines, qty)', { lines: [] }, null],
  ['if(paid, 0, qty)', { qty: 3 }, '3'],
  ['if(!paid && state == "open", 1, 2)', { state: 'open' }, '1'],
  ['if(qty > limit || city == null, 1, 2)', { qty: 1, city: { id: 1 } }, '2'],
  ['sum(lines, qty >= 2)', { lines }, '1'],
  ['floor(-0.5) + ceil(0.1 * 3 / 0.3)', {}, '0'],
  ['days(day, today())', { day: '2030-03-30' }, '2'],
  ['days(at, "2030-04-02")', { at: '2030-03-31T22:00:00Z' }, '1'],
  ['days(day, at)', { day: '2030-03-30' }, null],
  ['at == today()', { at: '2030-03-31T22:00:00Z' }, '1'],
  ['big + 1', { big: '9007199254740993' }, '9007199254740994'],
])('%s on %j is %j', (source, entry, expected) => {
  expect(
    compute(resolveExpression(models, order, source), entry, evalContext)?.toFixed() ?? null,
  ).toBe(expected);
});
