/** Fills Strapi's tables straight from SQL; a million entries through its services would take hours. */
export function filler({ db }) {
  const postgres = db.dialect.client === 'postgres';
  const now = postgres ? 'now()' : String(Date.now());
  const insert = (table, from, to, columns) =>
    db.connection.raw(
      `with recursive n(i) as (select ${from} union all select i + 1 from n where i < ${to})
       insert into ${table} (${Object.keys(columns).join(', ')}) select ${Object.values(columns).join(', ')} from n`,
    );
  const metadata = (type) => db.metadata.get(`api::${type}.${type}`);
  const versioned = 'documentId' in metadata('herd').attributes;
  return {
    versioned,
    rows: (type, from, to, columns) =>
      insert(metadata(type).tableName, from, to, {
        id: 'i',
        created_at: now,
        updated_at: now,
        ...(versioned && { document_id: `'${type}' || i`, published_at: now }),
        ...columns,
      }),
    links(type, field, from, to, target, order) {
      const { name, joinColumn, inverseJoinColumn, inverseOrderColumnName } =
        metadata(type).attributes[field].joinTable;
      return insert(name, from, to, {
        [joinColumn.name]: 'i',
        [inverseJoinColumn.name]: target,
        ...(order && { [inverseOrderColumnName]: order }),
      });
    },
    // PostgreSQL's sequence does not notice the ids that were given above.
    continueIds: (type, last) =>
      postgres &&
      db.connection.raw(
        `select setval(pg_get_serial_sequence('${metadata(type).tableName}', 'id'), ${last})`,
      ),
    // PostgreSQL does this by itself in a running app; SQLite does not, and Strapi never asks it to.
    settle: () => postgres && db.connection.raw('vacuum analyze'),
  };
}
