const { TestEnvironment } = require('jest-environment-node');
const { boot } = require('./boot.cjs');

const logs = [];
let booted;

/** One real Strapi for all the integration tests, outside Jest's sandbox. Run them with --runInBand. */
module.exports = class StrapiEnvironment extends TestEnvironment {
  async setup() {
    await super.setup();
    process.chdir(process.env.TEST_APP);
    booted ??= boot({ onLog: (level, message) => logs.push(`${level}: ${message}`) });
    const { strapi, url } = await booted;
    Object.assign(this.global, { strapi, strapiUrl: url, strapiLogs: logs, Date });
  }
};
