module.exports = ({ env }) => ({
  host: '127.0.0.1',
  port: env.int('PORT', 1337),
  app: { keys: [env('APP_SECRET')] },
  logger: { updates: { enabled: false }, startup: { enabled: false } },
  mcp: { enabled: true },
});
