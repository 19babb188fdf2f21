import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveModels } from '../../core/resolve/resolveModels';
import { appFileReader } from '../../server/runtime/appFiles';

/** The demo's schemas and value file as they were in format version 1. Never edit them. */
const FROZEN = join(__dirname, '../formats/v1');

test('annotations and value files of format version 1 resolve with no error', () => {
  const schemas = readdirSync(FROZEN)
    .filter((file) => file.endsWith('.json'))
    .map((file) => {
      const name = file.replace('.json', '');
      const schema = { file, ...JSON.parse(readFileSync(join(FROZEN, file), 'utf8')) };
      // Strapi adds this field to every content type.
      if (schema.kind)
        schema.attributes.createdBy = {
          type: 'relation',
          relation: 'oneToOne',
          target: 'admin::user',
        };
      return schema.kind
        ? { ...schema, uid: `api::${name}.${name}` }
        : { ...schema, uid: `trade.${name}`, kind: 'component' };
    });
  const adminUser = { uid: 'admin::user', file: 'admin', kind: 'collectionType', attributes: {} };
  const { models, problems } = resolveModels([...schemas, adminUser], undefined, {
    sources: ['currencies', 'paymentTerms'],
    validators: ['trimmed'],
    readFile: appFileReader(FROZEN),
  });
  // Its Discount is a percentage in a decimal, which holds too few places.
  expect(problems).toMatchObject([{ severity: 'warning', file: 'line.json' }]);
  const order = models['api::order.order'];
  for (const list of [
    order.pickers,
    order.rules,
    order.totals,
    order.highlights,
    order.layouts.edit.groups,
  ])
    expect(list).not.toHaveLength(0);
});
