import Ajv from 'ajv';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { resolveModels } from '../../core/resolve/resolveModels';
import { format } from '../../core/schema/basics';
import { jsonSchema } from '../../core/schema/jsonSchema';
import { appFileReader } from '../../server/runtime/appFiles';

const root = join(__dirname, '../..');
const read = (file) => readFileSync(join(root, file), 'utf8');
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const validate = new Ajv({ strict: false }).compile(jsonSchema());

const demo = [
  ...readdirSync(join(root, 'demo/src/api')).map((name) => ({
    name,
    uid: `api::${name}.${name}`,
    file: `demo/src/api/${name}/content-types/${name}/schema.json`,
  })),
  {
    name: 'line',
    uid: 'trade.line',
    kind: 'component',
    file: 'demo/src/components/trade/line.json',
  },
].map((schema) => ({ ...schema, ...JSON.parse(read(schema.file)) }));
demo.find(({ name }) => name === 'order').attributes.createdBy = {
  type: 'relation',
  relation: 'oneToOne',
  target: 'admin::user',
};
demo.push({ uid: 'admin::user', file: 'admin', kind: 'collectionType', attributes: {} });

/** An example is a JSON block that names the demo type which it is a part of. */
const examples = pages.flatMap((page) =>
  [...read(page).matchAll(/```json(?: (\w+))?\n([^]*?)```/g)].map(([, type, text]) => [
    page,
    type,
    JSON.parse(text),
  ]),
);

test.each(examples)('the example in %s for the %s has no problem', (_, type, example) => {
  expect(demo.map(({ name }) => name)).toContain(type);
  const schemas = demo.map((schema) =>
    schema.name === type
      ? { ...schema, ...example, attributes: { ...schema.attributes, ...example.attributes } }
      : schema,
  );
  const appResources = {
    sources: ['currencies', 'paymentTerms'],
    validators: ['trimmed'],
    readFile: appFileReader(join(root, 'demo')),
  };
  expect(resolveModels(schemas, undefined, appResources).problems).toEqual([]);
  expect([validate(example), validate.errors]).toEqual([true, null]);
});

test("the JSON Schema accepts the demo's files, refuses mistakes, and describes every annotation", () => {
  expect(demo.filter((schema) => !validate(schema))).toEqual([]);
  const wrong = [
    { total: [] },
    { layout: { columns: 5 } },
    { highlight: [{ when: {}, tone: 'red' }] },
  ];
  expect(wrong.map((annotations) => validate({ pluginOptions: { annotations } }))).toEqual([
    false,
    false,
    false,
  ]);
  const { pluginOptions, attributes } = jsonSchema().properties;
  const keys = [pluginOptions, attributes.additionalProperties.properties.pluginOptions].flatMap(
    ({ properties }) => Object.entries(properties.annotations.properties),
  );
  expect(keys.filter(([, { description }]) => !description)).toEqual([]);
});

test('the reference names every key', () => {
  const keys = new Set();
  JSON.stringify(
    jsonSchema(),
    (key, value) => (
      key === 'properties' && Object.keys(value).forEach((name) => keys.add(name)),
      value
    ),
  );
  const elsewhere = [
    'pluginOptions',
    'annotations',
    'attributes',
    '$field',
    '$now',
    ...Object.keys(format.shape),
  ];
  expect(
    [...keys].filter(
      (key) => !elsewhere.includes(key) && !read('docs/reference.md').includes(`\`${key}\``),
    ),
  ).toEqual([]);
});

test.each(pages)('the links in %s lead somewhere', (page) => {
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(
    ([, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      const slugs = () =>
        [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
          title
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-'),
        );
      return !existsSync(join(root, path)) || (anchor && !slugs().includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
