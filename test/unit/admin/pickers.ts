/** Builds the small pickers that the tests of the cascade's decisions use. */

export const parent = (field, more = {}) => ({
  field,
  depth: 0,
  hops: [],
  whenEmpty: 'disable',
  autoSelect: true,
  enforce: true,
  ...more,
});

export const picker = (key, parents, more = {}) => ({
  key,
  field: key,
  componentPath: [],
  many: false,
  parents,
  ...more,
});

export const entry = (ref) => ({ ref, id: 1, label: ref });
