module.exports = ({ env }) => ({
  'users-permissions': { config: { jwtSecret: env('APP_SECRET') } },
  'extra-column': { enabled: true, resolve: './src/plugins/extra-column' },
  annotations: {
    enabled: env.bool('ANNOTATIONS_ENABLED', true),
    config: {
      models: {
        'plugin::users-permissions.user': {
          totals: [{ field: 'confirmed', fn: 'checked' }],
          highlight: [{ when: { blocked: true }, tone: 'danger', label: 'Blocked' }],
          export: true,
          fields: { email: { label: 'Mailbox' }, username: { validate: { pattern: '^[^!]*$' } } },
        },
        'api::sample.sample': {
          filters: ['kind', 'flag', 'owner', 'tags.name', 'worth', 'amount'],
        },
        ...env.json('ANNOTATIONS_MODELS', {}),
      },
    },
  },
});
