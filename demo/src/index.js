const { LOGINS, seed } = require('./seed');

module.exports = {
  register({ strapi }) {
    const annotations = strapi.plugin('annotations').service('registry');
    annotations.addSource('paymentTerms', () => [
      { value: 'prepaid', label: { en: 'In advance', fr: 'À l’avance' } },
      ...[30, 60].map((days) => ({
        value: `net${days}`,
        label: { en: `Within ${days} days`, fr: `Sous ${days} jours` },
      })),
    ]);
    annotations.addValidator(
      'trimmed',
      ({ value }) => !value || value === value.trim() || 'Remove the spaces at the ends.',
    );
  },

  async bootstrap({ strapi }) {
    await seed(strapi);
    strapi.server.httpServer.once('listening', () => {
      const logins = LOGINS.map(
        ({ role, email, password }) => `  ${role.padEnd(12)} ${email} / ${password}`,
      );
      console.log(
        `\nThe demo is at http://127.0.0.1:${strapi.config.get('server.port')}/admin\n\n${logins.join('\n')}\n`,
      );
    });
  },
};
