import Big from 'big.js';
import fc from 'fast-check';
import { evaluate } from '../../core/conditions/evaluate';
import { canonical } from '../../core/conditions/canonical';
import { compute } from '../../core/conditions/compute';
import { resolveCondition } from '../../core/resolve/condition';
import { resolveExpression } from '../../core/resolve/expression';
import { resolveModels } from '../../core/resolve/resolveModels';
import { appFileReader } from '../../server/runtime/appFiles';
import { createHost } from '../../server/host/versions/createHost';
import { Database } from '../../server/host/Database';
import { allSchemas } from '../../server/host/schemas';
import { conditionSql } from '../../server/query/conditionSql';
import { computedSql } from '../../server/query/expressionSql';
import { ScopedQuery } from '../../server/query/ScopedQuery';
import { sql } from '../../server/sql/Sql';
import { expressionKind } from '../../server/sql/valueTypes';
import { writeSelection } from '../../core/api/listUrl';
import { daysOf } from '../../core/conditions/periods';
import { conditions, expressions, maybe, VALUES } from '../support/arbitraries';
import { OWN, uid, unique } from '../support/Client';
import { signIn } from '../support/server';

const seed = 20;
const evalContext = { now: new Date('2030-06-15T12:00:00Z'), timeZone: 'Pacific/Auckland' };
const note = unique('Random');
const readable = [
  'name',
  'note',
  'amount',
  'quota',
  'big',
  'price',
  'kind',
  'flag',
  'day',
  'tags',
  'owner',
];
let admin, users, models, model, entries;

beforeAll(async () => {
  admin = await signIn();
  users = [
    admin,
    await admin.userWith([['sample', 'create read', readable, OWN]]),
    await admin.userWith([['sample', 'read', ['note', 'amount', 'kind']]]),
  ];
  ({ models } = resolveModels(allSchemas(createHost(strapi)), undefined, {
    readFile: appFileReader(process.cwd()),
  }));
  model = models[uid('sample')];

  const tags = [];
  for (const data of fc.sample(
    fc.record({ name: maybe(VALUES.name), weight: maybe(VALUES.quota) }),
    { seed, numRuns: 6 },
  ))
    tags.push(await admin.create('tag', data));
  const rows = fc.record({
    ...Object.fromEntries(Object.entries(VALUES).map(([name, values]) => [name, maybe(values)])),
    owner: maybe(tags),
    tags: fc.subarray(tags),
    parts: fc.array(
      fc.record({ quantity: maybe(VALUES.quota), price: maybe(VALUES.price), tag: maybe(tags) }),
      { maxLength: 3 },
    ),
  });
  entries = [];
  for (const [index, data] of fc.sample(rows, { seed, numRuns: 40 }).entries()) {
    const entry = await admin.create('sample', { ...data, note });
    if (index % 4 === 0) await admin.publish('sample', entry);
    if (index % 3 === 0)
      await users[1].create('sample', {
        note,
        name: data.name,
        amount: data.amount,
        price: data.price,
        kind: data.kind,
      });
    entries.push({ ...data, id: entry.id });
  }
});

/** One SQL value for each of the entries. */
async function inSql(build) {
  const query = new ScopedQuery(createHost(strapi), new Database(strapi.db), models, {
    evalContext,
  });
  const from = query.open(model);
  const id = query.column(from.scope, 'id');
  const rows = await query.rows({ value: build(query, from.scope) }, from, {
    where: [
      query.hasId(
        from.scope,
        entries.map((entry) => entry.id),
      ),
    ],
    orderBy: [id],
  });
  return rows.map(({ value }) => value);
}

test('a condition is true, false or unknown for the same rows in memory and in SQL', () =>
  fc.assert(
    fc.asyncProperty(conditions, async (written) => {
      const condition = resolveCondition(models, model, written);
      const answers = await inSql((query, scope) => {
        const holds = conditionSql(query, scope, condition);
        return sql`case when ${holds} then 'true' when not (${holds}) then 'false' else 'null' end`;
      });
      expect(answers).toEqual(
        entries.map((entry) => String(evaluate(condition, entry, evalContext))),
      );
    }),
    { seed, numRuns: 600 },
  ));

test('an expression has the same value in memory and in SQL', () =>
  fc.assert(
    fc.asyncProperty(expressions, async (written) => {
      const expression = resolveExpression(models, model, written);
      const values = await inSql((query, scope) =>
        query.dialect.output(
          computedSql(query, scope, expression),
          expressionKind(models, model, expression),
        ),
      );
      expect(values.map((value) => canonical(value, 'number'))).toEqual(
        entries.map((entry) => compute(expression, entry, evalContext)?.toFixed() ?? null),
      );
    }),
    { seed, numRuns: 500 },
  ));

test("totals equal the sum over every page of Strapi's own list, for any filter and role", () => {
  const filter = fc.oneof(
    fc.record({ kind: fc.record({ $ne: fc.constantFrom(...VALUES.kind) }) }),
    fc.record({ amount: fc.record({ $gte: fc.constantFrom(...VALUES.quota) }) }),
    fc.record({ flag: fc.record({ $eq: fc.boolean() }) }),
    fc.record({
      tags: fc.record({ weight: fc.record({ $lte: fc.constantFrom(...VALUES.quota) }) }),
    }),
    fc.record({ owner: fc.record({ name: fc.record({ $containsi: fc.constantFrom('a', 'b') }) }) }),
  );
  const filters = fc.array(fc.oneof(filter, fc.record({ $or: fc.tuple(filter, filter) })), {
    maxLength: 2,
  });
  return fc.assert(
    fc.asyncProperty(
      fc.nat(2),
      filters,
      fc.constantFrom(undefined, 'a', '2'),
      async (role, chosen, _q) => {
        const query = { filters: { $and: [{ note: { $eq: note } }, ...chosen] }, _q };
        const [rows, totals] = [
          await users[role].all('sample', query),
          await users[role].totals('sample', query),
        ];
        const sum = (name) =>
          rows
            .flatMap((row) => row[name] ?? [])
            .reduce((total, value) => new Big(total ?? 0).plus(value).toFixed(), null);
        expect([totals.rows, totals['amount sum'], totals['price sum'] ?? null]).toEqual([
          rows.length,
          sum('amount'),
          sum('price'),
        ]);
      },
    ),
    { seed, numRuns: 40 },
  );
});

test('for any bar, sort and role, the pages hold each matching row once and in order, and the totals are their sum', () => {
  const range = (values) =>
    fc
      .tuple(maybe(values), maybe(values), fc.boolean())
      .map(([from, to, none]) => ({ from: from?.toString(), to: to?.toString(), none }));
  const among = (values) => fc.record({ values: fc.subarray(values), none: fc.boolean() });
  const bars = fc.record(
    {
      kind: among(VALUES.kind),
      'tags.name': among(VALUES.name.filter(Boolean)),
      worth: range([0, 0.3, 6, 40]),
      amount: range(VALUES.amount),
    },
    { requiredKeys: [] },
  );
  const computed = (name, row) =>
    compute(
      model.computed.find((each) => each.name === name).expression,
      row,
      evalContext,
    )?.toNumber() ?? null;
  const passes =
    (row) =>
    ([name, { values = [], from, to, none }]) => {
      const all =
        name === 'worth'
          ? [computed(name, row)]
          : name === 'tags.name'
            ? (row.tags ?? []).map((tag) => tag.name)
            : [row[name]];
      const filled = all.filter((value) => (value ?? '') !== '');
      const inRange = (value) =>
        (from || to) && value >= Number(from ?? -Infinity) && value <= Number(to ?? Infinity);
      if (!values.length && !from && !to && !none) return true;
      return filled.length
        ? filled.some((value) => values.includes(value) || inRange(value))
        : none;
    };
  // What each role cannot read neither filters nor sorts.
  const ignored = [
    [],
    ['tags.name', 'worth', 'heavy', 'weighted'],
    ['tags.name', 'worth', 'heavy', 'weighted', 'share'],
  ];
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(0, 0, 1, 2),
      bars,
      fc.constantFrom('worth', 'share', 'weighted', 'heavy'),
      fc.boolean(),
      async (role, bar, by, down) => {
        const user = users[role];
        const base = { filters: { note: { $eq: note } } };
        const stock = (await users[0].all('sample', base)).map((row) => ({
          ...row,
          tags: [],
          parts: [],
          ...entries.find(({ id }) => id === row.id),
        }));
        const mine = new Set((await user.all('sample', base)).map(({ id }) => id));
        const filters = Object.entries(bar).filter(([name]) => !ignored[role].includes(name));
        const key = (row) => (ignored[role].includes(by) ? 0 : computed(by, row));
        const expected = stock
          .filter((row) => mine.has(row.id) && filters.every(passes(row)))
          .sort(
            (a, b) =>
              (key(a) === null) - (key(b) === null) ||
              (key(a) - key(b)) * (down ? -1 : 1) ||
              a.id - b.id,
          );
        const query = {
          ...base,
          bar: Object.fromEntries(
            Object.entries(bar).map(([name, each]) => [name, writeSelection(each)]),
          ),
        };
        const rows = await user.all('sample', {
          ...query,
          sort: `${by}:${down ? 'DESC' : 'ASC'},id:ASC`,
          pageSize: 20,
        });
        expect(rows.map(({ id }) => id)).toEqual(expected.map(({ id }) => id));
        const totals = await user.totals('sample', query);
        expect([totals.rows, Number(totals['amount sum'])]).toEqual([
          rows.length,
          rows.reduce((sum, { amount }) => sum + (amount ?? 0), 0),
        ]);
      },
    ),
    { seed, numRuns: 20 },
  );
});

test('L3: the filter for each group of each breakdown keeps exactly the rows that it counted', async () => {
  const query = { filters: { note: { $eq: note } } };
  const { timeZone } = evalContext;
  for (const { key: by, field, period } of model.subtotals) {
    const { groups } = await admin.ask(
      'sample',
      'breakdown',
      { by, total: 0, limit: 100, timeZone },
      query,
    );
    for (const { key, rows, value } of groups) {
      const text = String(key);
      const isRange = ['owner.weight', 'big'].includes(field);
      const selection =
        key === null
          ? { none: true }
          : period
            ? daysOf(text, period)
            : isRange
              ? { from: text, to: text }
              : { values: [text] };
      const totals = await admin.totals(
        'sample',
        { ...query, bar: { [field]: writeSelection(selection) } },
        { timeZone },
      );
      expect([by, key, totals.rows, totals['amount sum']]).toEqual([by, key, rows, value]);
    }
    expect(groups.length).toBeGreaterThan(1);
  }
});
