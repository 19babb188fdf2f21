/** Puts a column before all others in the list of samples, in the header shapes of both majors. */
const column = {
  key: '__extra__',
  name: 'extra',
  label: 'Extra',
  attribute: { type: 'custom' },
  fieldSchema: { type: 'custom' },
  metadatas: { label: 'Extra' },
  cellFormatter: () => 'extra',
};

export default {
  register(app) {
    app.registerPlugin({ id: 'extra-column', name: 'Extra column' });
  },
  bootstrap(app) {
    app.registerHook('Admin/CM/pages/ListView/inject-column-in-table', (payload) =>
      location.pathname.endsWith('api::sample.sample')
        ? { ...payload, displayedHeaders: [column, ...payload.displayedHeaders] }
        : payload,
    );
    app.getPlugin('annotations')?.apis.addWidget({
      name: 'broken',
      types: ['string'],
      views: ['create', 'edit'],
      Component() {
        throw new Error('This widget always fails.');
      },
    });
  },
};
