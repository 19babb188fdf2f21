import {
  fixedPaths,
  messagesToShow,
  recordSaveErrors,
} from '../../../admin/features/validation/saveErrors';
import { findViolations, storedViolationKeys } from '../../../admin/features/validation/violations';
import { fieldKeysAt } from '../../../admin/form/FormErrors';
import { modelUsesOf } from '../../../core/model/components';
import { resolve } from '../../support/resolve';
import { parent, picker } from './pickers';

function contextFor(annotations, read = ['name', 'qty', 'limit', 'paid', 'lines']) {
  const { models, order, messages } = resolve(annotations);
  expect(messages).toEqual([]);
  return {
    info: { uid: 'order', models, rights: { read } },
    modelUses: modelUsesOf(models, order),
    viewContext: { view: 'edit', evalContext: { now: new Date(0), timeZone: 'UTC' } },
    language: 'en',
    t: (id) => id,
  };
}

const keysAt = (context, entry, paths) =>
  paths.flatMap((path) => fieldKeysAt(context.modelUses, entry, path));

function violationsIn(annotations, entry, { touched = [], refused = [] }) {
  const context = contextFor(annotations);
  return findViolations(context, entry, new Set(keysAt(context, entry, touched)), (path) =>
    refused.includes(path),
  );
}

const AT_MOST_5 = { 'order.qty': { validate: { max: 5 } } };
const WITHIN_LIMIT = { 'order.qty': { validate: { max: { $field: 'limit' } } } };

describe('a violation', () => {
  test('is not looked for in a field that the editor has not left', () => {
    expect(violationsIn(AT_MOST_5, { qty: 9 }, {})).toEqual([]);
  });

  test('is found in a field that the editor has left', () => {
    expect(violationsIn(AT_MOST_5, { qty: 9 }, { touched: ['qty'] })).toEqual([
      { path: 'qty', touched: true, message: 'rule.max' },
    ]);
  });

  test('is not found once the value is right', () => {
    expect(violationsIn(AT_MOST_5, { qty: 5 }, { touched: ['qty'] })).toEqual([]);
  });

  test('is found in a field for which a save was refused', () => {
    expect(violationsIn(AT_MOST_5, { qty: 9 }, { refused: ['qty'] })).toMatchObject([
      { path: 'qty', touched: false },
    ]);
  });

  test('is found when the editor leaves the field that holds the limit', () => {
    expect(violationsIn(WITHIN_LIMIT, { qty: 9, limit: 5 }, { touched: ['limit'] })).toMatchObject([
      { path: 'qty', touched: true },
    ]);
  });

  test("is not looked for when the editor leaves a field that only the rule's condition reads", () => {
    const annotations = { 'order.qty': { validate: { max: 5, when: { paid: true } } } };
    expect(violationsIn(annotations, { qty: 9, paid: true }, { touched: ['paid'] })).toEqual([]);
  });

  test("has the rule's own message if there is one", () => {
    const annotations = { 'order.qty': { validate: { max: 5, message: 'Too many.' } } };
    expect(violationsIn(annotations, { qty: 9 }, { touched: ['qty'] })).toMatchObject([
      { message: 'Too many.' },
    ]);
  });

  test('follows its component item when the items are reordered', () => {
    const context = contextFor({ 'line.qty': { validate: { max: 5 } } });
    const lines = [
      { id: 1, qty: 9 },
      { id: 2, qty: 9 },
    ];
    const touched = new Set(keysAt(context, { lines }, ['lines.0.qty']));
    expect(
      findViolations(context, { lines: lines.toReversed() }, touched, () => false),
    ).toMatchObject([{ path: 'lines.1.qty' }]);
  });
});

describe('a stored violation', () => {
  const entry = { qty: 9, limit: 5 };

  test('marks its field', () => {
    expect(storedViolationKeys(contextFor(WITHIN_LIMIT), entry, false)).toEqual(['/qty']);
  });

  test('is left out if the rule reads a field that the user may not', () => {
    expect(storedViolationKeys(contextFor(WITHIN_LIMIT, ['qty']), entry, false)).toEqual([]);
  });

  test.each([
    ['is left out in a draft', false, []],
    ['counts in a published entry', true, ['/qty']],
  ])('of a rule for publishing %s', (_name, published, expected) => {
    const context = contextFor(AT_MOST_5);
    const { order } = context.info.models;
    order.drafts = true;
    order.rules[0].on = 'publish';
    expect(storedViolationKeys(context, entry, published)).toEqual(expected);
  });
});

describe("a save's error", () => {
  const pickers = [picker('city', [parent('country')])];
  const values = (entry, violations = []) => ({ pickers, entry, violations });
  const tooMany = { path: 'qty', touched: false, message: 'At most 5.' };
  const fixedAfter = (path, refused, current) =>
    fixedPaths(recordSaveErrors({ [path]: 'Refused.' }, refused), current);

  test('stays while another field changes', () => {
    expect(
      fixedAfter('name', values({ name: 'a', qty: 1 }), values({ name: 'a', qty: 2 })),
    ).toEqual([]);
  });

  test('goes when its value changes, if the form has no rule for it', () => {
    expect(fixedAfter('name', values({ name: 'a' }), values({ name: 'b' }))).toEqual(['name']);
  });

  test("stays while the form's own rule still fails on the new value", () => {
    expect(fixedAfter('qty', values({ qty: 9 }, [tooMany]), values({ qty: 8 }, [tooMany]))).toEqual(
      [],
    );
  });

  test("goes when the form's own rule holds, even with the same value", () => {
    expect(fixedAfter('qty', values({ qty: 9 }, [tooMany]), values({ qty: 9 }))).toEqual(['qty']);
  });

  test("on a cascade's child goes when the parent changes", () => {
    expect(
      fixedAfter('city', values({ country: 1, city: 7 }), values({ country: 2, city: 7 })),
    ).toEqual(['city']);
  });

  test('is shown where the form finds no violation', () => {
    expect(messagesToShow([], recordSaveErrors({ name: 'Reserved.' }, values({})))).toEqual({
      name: 'Reserved.',
    });
  });

  test("gives way to the message of the form's own rule", () => {
    expect(messagesToShow([tooMany], recordSaveErrors({ qty: 'Refused.' }, values({})))).toEqual({
      qty: 'At most 5.',
    });
  });
});

describe('the messages', () => {
  const violation = (message, touched) => ({ path: 'qty', message, touched });

  test("show only a field's first violation", () => {
    expect(
      messagesToShow([violation('First.', true), violation('Second.', true)], new Map()),
    ).toEqual({ qty: 'First.' });
  });

  test('leave out a violation in a field that is neither touched nor refused', () => {
    expect(messagesToShow([violation('First.', false)], new Map())).toEqual({});
  });
});
