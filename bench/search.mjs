import { interleave, report } from './measure.mjs';

const TARGETS = 150_000;
const STEMS = ['Oak', 'Ash', 'Mill', 'Stone', 'Brook', 'Wood', 'Fern', 'Thorn', 'Münch', 'Élan'];
const ENDINGS = ['ford', 'ton', 'bury', 'field', 'wick', 'ham', 'stead'];

const pick = (words) =>
  `case i % ${words.length} ${words.map((word, index) => `when ${index} then '${word}'`).join(' ')} end`;

/** The search that an app's developer would write: one join, LIKE for the whole text, and a plain order. */
function plainJoin({ db }, text) {
  const like = db.dialect.client === 'postgres' ? 'ilike' : 'like';
  return db.connection.raw(
    `select h.id, h.document_id, h.name, s.name as shire from hamlets h
     left join hamlets_shire_lnk l on l.hamlet_id = h.id left join shires s on s.id = l.shire_id
     where h.name ${like} ? or s.name ${like} ? order by h.name, h.id limit 21`,
    [`%${text}%`, `%${text}%`],
  );
}

/** Searches among 150,000 targets, a fifth of which have an accent in their name. */
export async function search({ strapi, send, fill }) {
  await fill.rows('hamlet', 1, TARGETS, {
    name: `${pick(STEMS)} || ${pick(ENDINGS)} || ' ' || (i * 7919 % ${TARGETS + 1})`,
  });
  await fill.links('hamlet', 'shire', 1, TARGETS, '1 + (i - 1) % 300');
  await fill.settle();
  const ours = (type, picker, parents, text) => () =>
    send('POST', `/annotations/types/api::${type}.${type}/options`, {
      picker,
      parents: [parents],
      search: text,
    });

  const underParent = [
    ['guarded', 'village', 'vill', 'the main field, all 500 match'],
    ['guarded', 'village', '12', 'the main field, a few match'],
    ['walk', 'hamlet', 'ford', 'a label with a relation'],
  ];
  for (const [type, picker, text, what] of underParent) {
    const stock = `/content-manager/relations/api::${type}.${type}/${picker}?pageSize=20&_q=${text}&filters[shire][documentId][$eq]=shire7`;
    const times = await interleave(41, ours(type, picker, ['shire7'], text), () =>
      send('GET', stock),
    );
    report(`Search under a parent, ${what} / the stock relations route`, ...times, 1);
  }

  const withoutParent = {
    'nothing matches': 'zebra',
    'a few match': '12345',
    'two words': 'oakford 12',
    'a seventh match': 'ford',
    'with an accent': 'münch',
    'the relation matches': 'shire 217',
    'all match': 'e',
  };
  for (const [what, text] of Object.entries(withoutParent)) {
    const plain = () => plainJoin(strapi, text);
    const times = await interleave(11, ours('walk', 'hamlet', [], text), plain);
    report(`Search with no parent, ${what} (\`${text}\`) / a plain join in bare SQL`, ...times, 2);
  }

  const stock = '/content-manager/relations/api::walk.walk/hamlet?pageSize=20';
  const times = await interleave(11, ours('walk', 'hamlet', []), () => send('GET', stock));
  report('Options with no parent and no search / the stock relations route', ...times);
}
