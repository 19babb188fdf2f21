/** The benchmark app's lifecycle. Its one route runs a baseline behind the same authentication as the plugin's routes. */
module.exports = ({ seed }) => ({
  register({ strapi }) {
    const handler = async (ctx) => void (ctx.body = await strapi.baseline());
    const config = { policies: ['admin::isAuthenticatedAdmin'] };
    strapi.server.routes({
      type: 'admin',
      routes: [{ method: 'POST', path: '/baseline', handler, config }],
    });
  },
  bootstrap: ({ strapi }) => seed(strapi),
});
