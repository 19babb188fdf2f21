const demo = require('./demo');

module.exports = {
  register({ strapi }) {
    if (!strapi.plugin('annotations')) return;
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
