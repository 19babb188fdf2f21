import {
  component,
  field,
  listing,
  repeatable,
  toMany,
  toOne,
  translated,
  type,
  zone,
} from './define.mjs';

const name = field('string');
const display = (label, sort) => ({ annotations: { display: { label, sort } } });
const optional = (parent) => ({ cascade: { parent, whenEmpty: 'all' } });

export const search = {
  ...type('genre', { name }),
  ...type('album', { name, genre: toOne('genre') }, display('{name} ({genre.name})')),
  ...type('track', {
    name,
    album: toOne('album'),
    state: field('enumeration', undefined, { enum: ['demo', 'live', 'final'] }),
    explicit: field('boolean'),
    mood: field('string', { values: [{ value: 'up', label: { en: 'Happy', fr: 'Gai' } }, 'sad'] }),
    composer: name,
  }),
  ...type(
    'gig',
    {
      name,
      at: field('datetime'),
      seats: field('integer'),
      fee: field('decimal', { widget: { name: 'currency', currency: 'EUR' } }),
    },
    display('{name}: {at} / {seats} / {fee}', 'at:desc'),
  ),
  ...component('set', { tracks: toMany('track', { where: { explicit: { $ne: true } } }) }),
  ...type('playlist', {
    name,
    genre: toOne('genre'),
    album: toOne('album', optional('genre')),
    tracks: toMany('track', optional('album')),
    opener: toOne('track', {
      ...optional('album'),
      narrowBy: ['state', 'album.genre', 'explicit', 'mood', 'composer'],
      where: { name: { $ne: 'Banned' } },
    }),
    gig: toOne('gig'),
    favourite: toOne('track', { widget: { list: 'link' } }),
    sets: repeatable('set'),
    encores: zone(['set']),
  }),

  ...type(
    'folder',
    {
      name: field('string', undefined, translated),
      parent: toOne('folder', { noCycles: true }, { inversedBy: 'children' }),
      children: listing('folder', undefined, { mappedBy: 'parent' }),
      next: toOne('folder', { noCycles: true }),
    },
    { drafts: true, locales: true },
  ),
  ...type(
    'milestone',
    {
      name,
      next: toOne('milestone', { noCycles: true }),
      needs: toMany('milestone', { noCycles: true }, { inversedBy: 'unlocks' }),
      unlocks: toMany('milestone', undefined, { mappedBy: 'needs' }),
      follows: toMany('milestone', { noCycles: true }),
    },
    { api: true },
  ),
};
