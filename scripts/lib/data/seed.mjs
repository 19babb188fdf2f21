import { writeFileSync } from 'node:fs';
import { generated } from './generated.mjs';
import { northwind } from './northwind.mjs';

/** A company as entries in the order to create them. `{ $: name }` links to the earlier entry of that name. */
function seedOf({ categories, shippers, suppliers, products, customers, orders }) {
  const entries = new Map();
  const link = (type, key) => (key === null || key === undefined ? null : { $: `${type}/${key}` });
  const add = (type, key, data) => {
    if (!entries.has(`${type}/${key}`))
      entries.set(`${type}/${key}`, { name: `${type}/${key}`, uid: `api::${type}.${type}`, data });
    return link(type, key);
  };
  const country = (name) => add('country', name, { name });
  const place = (row) => {
    const links = { country: country(row.country) };
    links.region = add('region', `${row.country}/${row.region}`, {
      name: row.region,
      country: links.country,
    });
    links.city = add('city', `${row.country}/${row.region}/${row.city}`, {
      name: row.city,
      region: links.region,
    });
    return links;
  };

  for (const { key, ...row } of categories) add('category', key, row);
  for (const { key, ...row } of shippers) add('shipper', key, row);
  for (const { key, ...row } of suppliers)
    add('supplier', key, { ...row, country: country(row.country) });
  for (const { key, ...row } of products)
    add('product', key, {
      ...row,
      category: link('category', row.category),
      supplier: link('supplier', row.supplier),
    });
  for (const { key, ...row } of customers) add('customer', key, { ...row, ...place(row) });
  for (const row of orders) {
    const lines = row.lines.map((line) => ({
      ...line,
      product: link('product', line.product),
      description: entries.get(`product/${line.product}`)?.data.name,
    }));
    add('order', row.ref, {
      ...row,
      ...place(row),
      lines,
      customer: link('customer', row.customer),
      shipper: link('shipper', row.shipper),
    });
  }
  return [...entries.values()];
}

/** Writes what the demo's `bootstrap` loads into an empty database. */
export const writeSeed = (file, northwindDir) =>
  writeFileSync(file, JSON.stringify(seedOf(northwindDir ? northwind(northwindDir) : generated())));
