module.exports = {
  /** Stands for a release of Strapi that has lost a method which the plugin wraps. */
  register({ strapi }) {
    if (process.env.WITHOUT_PERMISSION_ENGINE)
      delete strapi.service('admin::permission').engine.generateUserAbility;
  },
};
