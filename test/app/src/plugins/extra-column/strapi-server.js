function removeQueryEngineMethod(strapi) {
  const name = process.env.WITHOUT_QUERY_ENGINE_METHOD;
  if (name) delete strapi.db.entityManager[name];
}

module.exports = {
  /** Stands for a route that nobody has thought of. A test puts its code in `strapi.testRoute`. */
  routes: [{ method: 'POST', path: '/run', handler: (ctx) => globalThis.strapi.testRoute(ctx) }],
  /** Stands for a release of Strapi that has lost a method which the plugin wraps. */
  register({ strapi }) {
    if (process.env.WITHOUT_PERMISSION_ENGINE)
      delete strapi.service('admin::permission').engine.generateUserAbility;
    if (strapi.documents) removeQueryEngineMethod(strapi);
  },
  // Strapi 4 has no database before this.
  bootstrap({ strapi }) {
    if (!strapi.documents) removeQueryEngineMethod(strapi);
  },
};
