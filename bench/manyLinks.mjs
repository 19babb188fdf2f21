import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { field, toMany, toOne, type } from '../test/app/schemas/define.mjs';
import { filler } from './fill.mjs';

export const LINKS = 100_000;

/** An estate's plots are a cascade, so its form also checks every link against the parent. */
export const manyLinksFiles = {
  ...type('plot', { name: field('string'), realm: toOne('realm') }),
  ...type('estate', {
    title: field('string'),
    realm: toOne('realm'),
    plots: toMany('plot', { cascade: 'realm' }),
  }),
};

/** Run in the app's folder, this file makes one estate with all the plots. */
if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { strapi } = await createRequire(import.meta.url)('../test/support/boot.cjs').boot();
  const { db } = strapi;
  const fill = filler({ db });
  await fill.rows('realm', 1, 1, { name: "'Realm'" });
  await fill.rows('estate', 1, 1, { title: "'Estate'" });
  await fill.rows('plot', 1, LINKS, { name: "'Plot ' || i" });
  await fill.links('estate', 'realm', 1, 1, '1');
  await fill.links('plot', 'realm', 1, LINKS, '1');
  const { name, joinColumn, inverseJoinColumn, orderColumnName } =
    db.metadata.get('api::estate.estate').attributes.plots.joinTable;
  const columns = [joinColumn.name, inverseJoinColumn.name, orderColumnName];
  await db.connection.raw(`insert into ${name} (${columns}) select 1, id, id from plots`);
  process.exit();
}
