module.exports = ({ env }) => ({
  auth: { secret: env('APP_SECRET'), sessions: { accessTokenLifespan: 7200 } },
  apiToken: { salt: env('APP_SECRET') },
  transfer: { token: { salt: env('APP_SECRET') } },
  secrets: { encryptionKey: env('APP_SECRET') },
  flags: { nps: false, promoteEE: false },
  autoOpen: false,
  rateLimit: { enabled: false },
});
