import { component, field, repeatable, toOne, type } from '../test/app/schemas/define.mjs';

export const LINES = 50;

const dollars = { style: 'currency', currency: 'USD' };

/** An invoice whose lines have a title, a filled price and an amount, and whose total is a formula. */
export const manyLinesFiles = {
  ...type('ware', { name: field('string'), price: field('decimal') }),
  ...component(
    'posting',
    {
      ware: toOne('ware'),
      price: field('decimal', { fill: 'ware.price' }),
      quantity: field('integer', { validate: { min: 1 } }),
    },
    {
      display: '{ware.name} × {quantity} · {amount}',
      computed: { amount: { expr: 'price * quantity', format: dollars, form: true } },
    },
  ),
  ...type('tally', {
    name: field('string'),
    postings: repeatable('posting'),
    total: field('decimal', { format: dollars, formula: 'sum(postings, amount)' }),
  }),
};

/** Makes that invoice, and gives its path in the admin. */
export async function addManyLines(send) {
  const types = '/content-manager/collection-types';
  const create = async (name, data) => {
    const created = await send('POST', `${types}/api::${name}.${name}`, data);
    return created.data?.documentId ?? created.id;
  };
  const postings = [];
  for (let index = 0; index < LINES; index += 1) {
    const price = 10.25 + index;
    postings.push({
      ware: await create('ware', { name: `Ware ${index}`, price }),
      price,
      quantity: 1,
    });
  }
  return `${types}/api::tally.tally/${await create('tally', { name: 'Invoice', postings })}`;
}
