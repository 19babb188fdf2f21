import Ajv from 'ajv';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { syntaxProblems } from '../../cli/schemaFiles';
import { describeProblem } from '../../core/resolve/problems';
import { resolveModels } from '../../core/resolve/resolveModels';
import { jsonSchema } from '../../core/schema/jsonSchema';
import { appResources, resolve, schemasWith } from '../support/resolve';

const said = ({ problems }) =>
  problems.map((problem) => `${problem.severity}: ${describeProblem(problem)}`);

/** Resolves the small app with these keys added to the order's schema and to its field "name". */
function resolveWith(ofType, ofField = {}, more = {}) {
  const [order, ...others] = schemasWith();
  const attributes = { ...order.attributes, name: { type: 'string', ...ofField } };
  return resolveModels([{ ...order, ...ofType, attributes }, ...others], undefined, {
    ...appResources,
    ...more,
  });
}

describe('M6: an annotation in the wrong place', () => {
  const totals = ['qty'];
  const validate = { required: true };

  test.each([
    ['annotations', { annotations: { totals } }, {}],
    ['totals', { totals }, {}],
    ['options.annotations', { options: { annotations: { totals } } }, {}],
    ['options.totals', { options: { totals } }, {}],
    ['info.annotations', { info: { annotations: { totals } } }, {}],
    ['config.annotations', { config: { annotations: { totals } } }, {}],
    ['pluginOptions.Annotations', { pluginOptions: { Annotations: { totals } } }, {}],
    ['pluginOptions.totals', { pluginOptions: { totals } }, {}],
    ['pluginOptions.validate', { pluginOptions: { validate } }, {}],
    [
      '["strapi-plugin-annotations"]',
      { pluginOptions: { 'strapi-plugin-annotations': { totals } } },
      {},
    ],
    ['name.annotations', {}, { annotations: { validate } }],
    ['name.validate', {}, { validate }],
    ['name.label', {}, { label: 'Name' }],
    ['name.pluginOptions.annotation', {}, { pluginOptions: { annotation: { validate } } }],
    ['name.pluginOptions.validate', {}, { pluginOptions: { validate } }],
    ['name.pluginOptions.validation', {}, { pluginOptions: { validation: validate } }],
    ['name.pluginOption.annotations', {}, { pluginOption: { annotations: { validate } } }],
    [
      'name.pluginOptions.i18n.annotations',
      {},
      { pluginOptions: { i18n: { annotations: { validate } } } },
    ],
  ])('at %s gets a warning that names the right place', (path, ofType, ofField) => {
    const messages = said(resolveWith(ofType, ofField));
    expect(messages).toEqual([expect.stringContaining(`${path}: This is not read here`)]);
    expect(messages[0]).toMatch(/^warning: .*pluginOptions.*annotations[^:]*(: \{.*)?$/);
  });

  test("Strapi's and other plugins' keys are left alone", () => {
    const ofType = {
      info: { description: 'Orders' },
      config: { attributes: { annotations: { hidden: true } } },
      pluginOptions: { 'content-manager': { visible: true }, audit: { enabled: true } },
    };
    const ofField = {
      required: true,
      min: 1,
      default: { annotations: [] },
      options: { format: 'hex' },
      pluginOptions: { i18n: { localized: true }, translate: { translate: 'copy' } },
    };
    expect(said(resolveWith(ofType, ofField))).toEqual([]);
  });

  test('a key that is written twice, so that JSON drops the first, gets a warning', () => {
    const text = `{ "info": {}, "info": {}, "pluginOptions": { "annotations": {} }, "pluginOptions": {},
      "attributes": { "name": { "pluginOptions": { "annotations": { "validate": {}, "validate": {} } } } } }`;
    const schemaText = (file) => (file === 'order.json' ? text : undefined);
    expect(said(resolveWith({}, {}, { schemaText }))).toEqual([
      expect.stringMatching(/^warning: order.json at pluginOptions: .* written twice/),
      expect.stringMatching(/^warning: .*annotations.validate: .* written twice/),
    ]);
  });
});

const isValid = new Ajv({ strict: false }).compile(jsonSchema());
const asFile = (annotations) => JSON.parse(JSON.stringify(schemasWith(annotations)[0]));

describe('M7: suggestions', () => {
  test.each([
    { 'order.name': { banana: 1 } },
    { order: { totals: ['weight'] } },
    { order: { highlight: [{ when: {}, tone: 'purple' }] } },
    { 'order.name': { values: { source: 'planets' } } },
    { 'order.name': { visibleWhen: { state: 'lost' } } },
  ])('for %j no name is close, so the valid ones are listed', (annotations) => {
    expect(resolve(annotations).problems).toMatchObject([
      { nearest: undefined, cause: expect.stringContaining('one of ') },
    ]);
  });

  test('a key that only stands for a guard does not stop production', () => {
    const { problems } = resolve({
      order: { cascade: 'country' },
      'order.city': { required: true, dependsOn: 'country', validation: {} },
    });
    expect(problems.map(({ severity }) => severity)).toEqual(Array(4).fill('error'));
  });

  test('"$comment" is allowed in any object, and changes nothing', () => {
    const annotations = (note) => ({
      order: {
        ...note,
        computed: { ...note, n: { ...note, expr: 'qty' } },
        highlight: [{ ...note, when: { ...note, qty: { ...note, $gt: 1 } }, tone: 'info' }],
      },
      'order.qty': {
        ...note,
        label: { ...note, en: 'Count' },
        widget: { ...note, name: 'slider' },
      },
    });
    const commented = annotations({ $comment: 'Why.' });
    expect(resolve(commented, { $comment: 'Why.' })).toEqual({
      ...resolve(annotations({})),
      problems: [],
    });
    expect(isValid(asFile(commented))).toBe(true);
  });
});

describe('M8: one cause is reported once', () => {
  const uses = {
    totals: ['n', 'twice'],
    columns: ['n'],
    highlight: [{ when: { n: { $gt: 1 } }, tone: 'info' }],
  };
  const twice = { expr: 'n * 2' };

  test.each([
    [{ computed: { n: { expr: 'qty', lable: 'N' }, twice } }, 'Unknown key "lable"'],
    [{ computed: { n: { expr: 'qyt' }, twice } }, 'no field "qyt"'],
    [{ computed: { n: { expr: 'n + 1' }, twice } }, 'cannot be computed from itself'],
    [{ computed: { twice, n: { expr: 'qty' } } }, 'move "n" up'],
    [{ computed: { twice, n: { expr: 'twice' } } }, 'move "n" up'],
    [
      {
        computed: [
          { name: 'n', expr: 'qty' },
          { name: 'twice', ...twice },
        ],
      },
      'Expected an object',
    ],
    [{ computd: { n: { expr: 'qty' }, twice } }, 'Did you mean "computed"?'],
  ])('%j', (broken, message) => {
    expect(said(resolve({ order: { ...broken, ...uses } }))).toEqual([
      expect.stringMatching(new RegExp(`^error: .*${message}`)),
    ]);
  });

  test('a rule that is skipped because of a column still stops production', () => {
    const order = { computed: { n: { expr: 'qyt' }, twice }, rules: [{ assert: { twice: 2 } }] };
    expect(resolve({ order }).problems).toEqual([
      {
        file: 'order.json',
        path: ['pluginOptions', 'annotations', 'computed', 'n', 'expr'],
        cause: 'order has no field "qyt".',
        nearest: 'qty',
        severity: 'guard',
      },
    ]);
  });

  test.each([
    [
      { 'order.name': { values: { file: 'gone.csv' }, widget: 'radio', allowOther: true } },
      'no file',
    ],
    [{ 'order.price': { format: { curency: 'USD' }, widget: 'currency' } }, '"curency"'],
    [{ order: { totals: [{ feild: 'qty' }] } }, '"feild"'],
    [{ line: { totals: ['nothing'] } }, 'not components'],
  ])('%j', (annotations, message) => {
    expect(resolve(annotations).messages).toEqual([expect.stringContaining(message)]);
  });
});

describe('M9: short forms', () => {
  const short = {
    order: { display: '{name}', computed: { n: 'count(lines)' } },
    'order.city': { narrowBy: 'country' },
  };

  test('mean what the long forms mean, and the JSON Schema accepts them', () => {
    const long = resolve({
      order: { display: { label: '{name}' }, computed: { n: { expr: 'count(lines)' } } },
      'order.city': { narrowBy: ['country'] },
    });
    expect(resolve(short)).toEqual({ ...long, problems: [] });
    expect(isValid(asFile(short))).toBe(true);
  });

  test('have their problems at paths that the file has', () => {
    const { messages } = resolve({
      order: { display: '{nmae}', computed: { n: 'qyt' } },
      'order.city': { narrowBy: 'contry' },
    });
    expect(messages.map((message) => message.split(':')[0])).toEqual([
      'order.json at computed.n',
      'order.json at display',
      'order.json at attributes.city.narrowBy',
    ]);
  });

  test.each([
    [
      { totals: Array(51).fill('qty') },
      'The list has 51 items, and may have at most 50. Remove 1.',
    ],
    [{ columns: [] }, 'The list is empty. Add an item, or remove the key.'],
    [{ display: '' }, 'The text is empty. Fill it in, or remove it.'],
    [{ layout: { columns: '2' } }, 'Write 2 without quotes.'],
  ])('a limit is told in plain words (%#)', (order, cause) => {
    expect(resolve({ order }).problems).toMatchObject([{ cause }]);
  });
});

describe('M10: a component in several types', () => {
  function shared(cascade, attributes = {}) {
    const lines = { type: 'component', component: 'line' };
    const quote = {
      uid: 'quote',
      file: 'quote.json',
      kind: 'collectionType',
      attributes: { lines, ...attributes },
    };
    return resolveModels(
      [quote, ...schemasWith({ 'line.city': { cascade } })],
      undefined,
      appResources,
    );
  }

  test.each([
    ['../country', {}],
    ['/country', {}],
    [{ parent: '../country', via: 'country' }, { country: { type: 'string' } }],
  ])('%j narrows where it can, and warns elsewhere', (cascade, attributes) => {
    const resolved = shared(cascade, attributes);
    expect(said(resolved)).toEqual([expect.stringMatching(/^warning: .* in "lines" of quote/)]);
    const { order, quote } = resolved.models;
    expect(order.pickers.find(({ key }) => key === 'lines.city').parents).toHaveLength(1);
    expect(quote.pickers).toMatchObject([{ key: 'lines.city', parents: [], ownInput: false }]);
  });

  test('a parent that no type has is still a broken guard', () => {
    expect(shared('../contry').problems.map(({ severity }) => severity)).toEqual([
      'guard',
      'guard',
    ]);
  });
});

test('M11: a list that dresses up some members of an enumeration warns of the others', () => {
  const withValues = (values) => said(resolve({ 'order.state': { values } }));
  expect(withValues([{ value: 'open', tone: 'info' }])).toEqual([
    expect.stringMatching(/^warning: .*leaves out "closed"/),
  ]);
  expect(withValues([{ value: 'open', tone: 'info' }, 'closed'])).toEqual([]);
  expect(withValues(['open'])).toEqual([]);
});

describe('M12: a schema file', () => {
  test('in Windows-1252 gets one warning that names the encoding', () => {
    const annotations = { label: 'Libellé', description: 'Été' };
    const asStrapiReads = JSON.parse(Buffer.from(JSON.stringify(annotations), 'latin1').toString());
    expect(said(resolve({ 'order.name': asStrapiReads }))).toEqual([
      expect.stringMatching(/^warning: .*annotations.label: .*Windows-1252. Save it as UTF-8/),
    ]);
  });

  test.each([
    [Buffer.from('\uFEFF{}', 'utf16le'), 1, 'saved as UTF-16'],
    [Buffer.from('{}', 'utf16le').swap16(), 1, 'saved as UTF-16'],
    ['{\n// Why.\n}', 2, '"$comment"'],
    ['{\n"a": 1,\n}', 3, 'Remove the comma'],
    ['{\n“a”: 1}', 2, 'straight double quotes'],
  ])('that Strapi cannot read gets its cause from "check" (%#)', (content, line, cause) => {
    const root = mkdtempSync(join(tmpdir(), 'annotations-'));
    try {
      mkdirSync(join(root, 'src/components/shop'), { recursive: true });
      writeFileSync(join(root, 'src/components/shop/line.json'), content);
      expect(syntaxProblems(root)).toMatchObject([{ line, cause: expect.stringContaining(cause) }]);
    } finally {
      rmSync(root, { recursive: true });
    }
  });
});
