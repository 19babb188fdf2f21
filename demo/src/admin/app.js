import { createElement } from 'react';

/** A widget of the app's own: an order's number, behind a prefix. */
const Reference = ({ value, params }) =>
  createElement(
    'code',
    { style: { fontFamily: 'monospace', fontSize: 14 } },
    params.prefix + value,
  );

export default {
  config: { locales: ['fr', 'de'], tutorials: false, notifications: { releases: false } },
  bootstrap(app) {
    app.getPlugin('annotations')?.apis.addWidget({
      name: 'reference',
      types: ['string'],
      views: ['list', 'details'],
      params: { prefix: { type: 'string', default: '#' } },
      Component: Reference,
    });
  },
};
