const path = require('node:path');

module.exports = ({ env }) => {
  const url = env('DATABASE_URL');
  if (!url) {
    const filename = path.resolve(__dirname, '..', env('DATABASE_FILENAME', '.tmp/test.db'));
    // Nothing here has to outlive a crash, so SQLite need not wait for the disk.
    const afterCreate = (connection, done) =>
      done(null, connection.pragma('synchronous = off') && connection);
    return {
      connection: {
        client: 'sqlite',
        connection: { filename },
        useNullAsDefault: true,
        pool: { afterCreate },
      },
    };
  }
  const { protocol, hostname, port, username, password, pathname } = new URL(url);
  const isStrapi4 = require('@strapi/strapi/package.json').version.startsWith('4');
  return {
    connection: {
      client: protocol.startsWith('postgres') ? 'postgres' : isStrapi4 ? 'mysql2' : 'mysql',
      connection: {
        host: hostname,
        port: Number(port),
        user: username,
        password,
        database: pathname.slice(1),
      },
      pool: { min: 0, max: 10 },
      // knex warns of each table that Strapi makes on MySQL.
      log: { warn() {} },
    },
  };
};
