module.exports = [
  ...['errors', 'security', 'cors', 'query', 'body', 'session', 'public'].map(
    (name) => `strapi::${name}`,
  ),
  { name: 'strapi::favicon', config: { path: 'data/favicon.png' } },
];
