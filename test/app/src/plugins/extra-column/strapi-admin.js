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

/** Stands for a release of Strapi whose list has no zone for the plugin. */
function refuseListZone(app) {
  const zones =
    app.getPlugin('content-manager')?.injectionZones.listView ??
    app.admin.injectionZones.contentManager.listView;
  zones.actions.push = (entry) => {
    if (entry.name === 'annotations') throw new Error('There is no such zone.');
    return Array.prototype.push.call(zones.actions, entry);
  };
}

export default {
  register(app) {
    app.registerPlugin({ id: 'extra-column', name: 'Extra column' });
    if (localStorage.getItem('without-list-zone')) refuseListZone(app);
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
