const demo = require('./demo');

/** An app that writes as soon as it has a connection, as a script of its own might. */
function writeWhileStarting(strapi) {
  const bootstrap = strapi.bootstrap.bind(strapi);
  const report = (error) => console.error(`The app's write failed: ${error.message}`);
  const write = (knex) => knex('plains').update({ name: 'Overwritten' });
  strapi.bootstrap = () =>
    bootstrap().finally(async () => {
      await write(strapi.db.connection).catch(report);
      await strapi.db.connection.transaction(write).catch(report);
      await write(strapi.db.connection).catch(report);
    });
}

module.exports = {
  register({ strapi }) {
    if (!strapi.plugin('annotations')) return;
    if (process.env.WRITE_WHILE_STARTING) writeWhileStarting(strapi);
    demo.register({ strapi });
    const annotations = strapi.plugin('annotations').service('registry');
    annotations.addValidator('notReserved', async ({ value, params }) => {
      if (value === 'crash') throw new Error('The validator fell over.');
      return (
        !params.words.includes(value) || {
          en: `"${value}" is reserved.`,
          fr: `"${value}" est réservé.`,
        }
      );
    });
    // A test can put a validator of its own here.
    annotations.addValidator('askTest', (context) => strapi.testValidator?.(context));
    annotations.addValidator(
      'affordable',
      ({ entry }) => !(entry.budget > 1000 && entry.score < 2),
    );
  },

  async bootstrap({ strapi }) {
    // An app's own hook that narrows a list.
    strapi.db.lifecycles.subscribe({
      models: ['api::sample.sample'],
      ...Object.fromEntries(
        ['beforeFindMany', 'beforeCount'].map((event) => [
          event,
          ({ params }) => {
            if (params)
              params.where = {
                $and: [
                  params.where ?? {},
                  { $or: [{ note: { $null: true } }, { note: { $ne: 'archived' } }] },
                ],
              };
          },
        ]),
      ),
    });
    const locales = strapi.service('plugin::i18n.locales');
    if (!(await locales.findByCode('fr')))
      await locales.create({ code: 'fr', name: 'French (fr)' });
    await require('./seed').seed(strapi);
  },
};
