const { createRequire } = require('node:module');
const { join } = require('node:path');

/** Loads the Strapi app in the working directory, and has it listen. */
async function boot({ onLog, ...options } = {}) {
  const appDir = process.cwd();
  const entry = createRequire(join(appDir, 'package.json'))('@strapi/strapi');
  const strapi = (entry.createStrapi ?? entry)({
    appDir,
    distDir: appDir,
    serveAdminPanel: false,
    ...options,
  });
  strapi.log.level = 'error';
  for (const level of onLog ? ['warn', 'error'] : [])
    strapi.log[level] = (message) => onLog(level, String(message?.stack ?? message));
  await strapi.load();
  await new Promise((done) =>
    strapi.server.listen(Number(process.env.PORT ?? 0), '127.0.0.1', done),
  );
  return { strapi, url: `http://127.0.0.1:${strapi.server.httpServer.address().port}` };
}

module.exports = { boot };

if (require.main === module) {
  boot(JSON.parse(process.argv[2] ?? '{}')).then(
    ({ url }) => console.log(`Listening at ${url}`),
    (error) => {
      console.error(error.message);
      process.exit(1);
    },
  );
}
