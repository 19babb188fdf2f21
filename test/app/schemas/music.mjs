import { component, field, listing, single, toMany, toOne, translated, type } from './define.mjs';

const own = (kind, annotations) => field(kind, annotations, translated);
const euros = { style: 'currency', currency: 'EUR' };

/** A list whose filters, columns and breakdowns go along paths. */
export const music = {
  ...type('style', { name: own('string') }, { locales: true }),
  ...type('mixtape', { name: field('string') }),
  ...type('concert', {
    name: field('string'),
    artist: toOne('artist', undefined, { inversedBy: 'gigs' }),
  }),
  ...type(
    'artist',
    {
      name: field('string'),
      country: field('string', { label: 'Country', values: { source: 'countries' } }),
      gigs: listing('concert', { widget: { list: 'link' } }, { mappedBy: 'artist' }),
    },
    { annotations: { columns: ['name', 'gigs'] } },
  ),
  ...type(
    'disc',
    {
      title: field('string'),
      year: field('integer'),
      artist: toOne('artist', { label: 'Artist' }),
    },
    { drafts: true },
  ),
  ...component('credit', { composer: field('string', { label: 'Composer' }) }),
  ...type(
    'song',
    {
      name: own('string', { widget: { list: 'badge' } }),
      seconds: own('integer', { label: 'Length' }),
      price: own('decimal', { label: 'Price', format: euros }),
      addedAt: own('datetime', { label: 'Added' }),
      album: toOne('disc', { label: 'Album' }),
      genre: toOne('style'),
      playlists: toMany('mixtape'),
      credit: { ...single('credit'), ...translated },
    },
    {
      locales: true,
      annotations: {
        computed: {
          minutes: {
            expr: 'ceil(seconds / 60)',
            label: 'Minutes',
            widget: { name: 'progress', max: 10 },
          },
          long: { expr: 'seconds > 300', label: 'Long' },
          age: { expr: 'days(addedAt, "2030-01-01")' },
        },
        columns: ['name', 'album.artist', 'album.year', 'minutes', 'price'],
        filters: [
          'album.artist.country',
          'album.artist',
          'album',
          'playlists',
          'credit.composer',
          'addedAt',
        ],
        totals: [
          'price',
          { fn: 'count' },
          { field: 'album.year', fn: 'max' },
          { field: 'price', fn: 'median' },
        ],
        subtotals: [
          'album.artist',
          'genre',
          'playlists',
          'credit.composer',
          'album.year',
          'addedAt:week',
          'addedAt:quarter',
        ],
        export: {
          columns: ['name', 'album.artist', 'album.artist.country', 'playlists', 'long', 'price'],
        },
      },
    },
  ),
};
