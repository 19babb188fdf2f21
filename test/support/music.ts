import { unique } from './Client';

/** Five tracks on three albums by two artists, and the query that lists just those. */
export async function makeMusic(admin) {
  const tag = unique('');
  const artist = (name, country) => admin.create('artist', { name: `${name} ${tag}`, country });
  const [abba, brel] = [await artist('Abba', 'SE'), await artist('Brel', 'BE')];
  const album = (title, year, artist) =>
    admin.published('disc', { title: `${title} ${tag}`, year, artist });
  const [arrival, voyage, olympia] = [
    await album('Arrival', 1976, abba),
    await album('Voyage', 2021, abba),
    await album('Olympia', 1964, brel),
  ];
  const [party, quiet] = [
    await admin.create('mixtape', { name: `Party ${tag}` }),
    await admin.create('mixtape', { name: `Quiet ${tag}` }),
  ];
  const rows = {
    Money: {
      album: arrival,
      seconds: 185,
      price: 1,
      playlists: [party, quiet],
      credit: { composer: 'Benny & Björn' },
      addedAt: '2024-03-31T22:30:00Z',
    },
    Tiger: {
      album: arrival,
      seconds: 175,
      price: 2,
      playlists: [party],
      credit: { composer: 'benny & björn' },
      addedAt: '2024-03-31T21:30:00Z',
    },
    Bumblebee: {
      album: voyage,
      seconds: 237,
      price: 4,
      credit: { composer: '' },
      addedAt: '2023-01-01T12:00:00Z',
    },
    Amsterdam: { album: olympia, seconds: 301, price: 8, playlists: [quiet] },
    Demo: { price: 16 },
  };
  const tracks = {};
  for (const [name, data] of Object.entries(rows))
    tracks[name] = await admin.create('song', { name: `${name} ${tag}`, ...data });
  const query = (more = {}) => ({ _q: tag, plugins: { i18n: { locale: 'en' } }, ...more });
  const short = (text) => text?.replaceAll(` ${tag}`, '');
  return { tag, abba, brel, arrival, voyage, olympia, party, quiet, tracks, query, short };
}
