module.exports = ({ env }) => ({
  'users-permissions': { config: { jwtSecret: env('APP_SECRET') } },
  annotations: {
    config: {
      // The app does not own this schema, so its annotations go here.
      models: {
        'plugin::users-permissions.user': {
          highlight: [{ when: { blocked: true }, tone: 'danger', label: 'Blocked' }],
          totals: [{ field: 'confirmed', fn: 'checked', label: 'Confirmed' }],
          fields: { email: { widget: { list: 'email' } } },
        },
      },
    },
  },
});
