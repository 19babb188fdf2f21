import { isStrapi4, ref, uid, unique } from '../support/Client';
import { onSqlite, queriesDuring, refusal, signIn } from '../support/server';

const notHidden = { name: { $notContains: 'Hidden' } };
const narrowed = (filter) => ({ $and: [filter ?? {}, notHidden] });
const hideAll = ({ params }) => void (params.where = { id: 0 });
const isRoom = (name) => name === uid('room');
let active, admin, tag, hotel, open, hidden, stays;

const lifecycle = (applies) => () => {
  const narrow = ({ params }) => {
    if (active && applies()) params.where = narrowed(params.where);
  };
  return strapi.db.lifecycles.subscribe({
    models: [uid('room')],
    beforeFindMany: narrow,
    beforeCount: narrow,
  });
};
const onAddress = (part) =>
  lifecycle(() => strapi.requestContext.get()?.request.url.includes(part));

/** The ways in which apps hide rows. Each gives a function that removes it again, where Strapi has one. */
const WAYS = {
  'R9: a lifecycle': lifecycle(() => true),
  'a lifecycle that looks at the request': onAddress('/content-manager/'),
  [isStrapi4 ? 'R10: a decorator' : 'a document middleware']: () => {
    if (!isStrapi4)
      return strapi.documents.use(({ uid: type, action, params }, next) => {
        if (isRoom(type) && ['findMany', 'count'].includes(action))
          params.filters = narrowed(params.filters);
        return next();
      });
    let installed = true;
    strapi.entityService.decorate((service) => ({
      findPage(type, params) {
        const filters = installed && isRoom(type) ? narrowed(params.filters) : params.filters;
        return service.findPage.call(this, type, { ...params, filters });
      },
    }));
    return () => (installed = false);
  },
};

async function hiding(way, work) {
  const remove = way();
  active = true;
  try {
    await work();
  } finally {
    active = false;
    remove();
  }
}

beforeAll(async () => {
  [admin, tag] = [await signIn(), unique('')];
  hotel = await admin.create('hotel', { codeword: `Hotel ${tag}` });
  const room = (name) =>
    admin.create('room', { name: `${name} ${tag}`, codeword: `${name} ${tag}`, hotel });
  [open, hidden] = [await room('Open'), await room('Hidden')];
  stays = [];
  for (const each of [open, hidden])
    stays.push(await admin.create('stay', { name: tag, hotel, room: each }));
});

test.each(Object.keys(WAYS))('%s hides rows from options, labels, totals and breakdowns', (name) =>
  hiding(WAYS[name], async () => {
    const search = { _q: tag };
    expect((await admin.list('room', search)).results.map(({ id }) => id)).toEqual([open.id]);
    expect(await admin.options('stay', 'room', [hotel])).toEqual([open.name]);
    expect((await admin.totals('room', search)).rows).toBe(1);
    expect((await admin.totals('room', {}, { ids: [open.id, hidden.id] })).rows).toBe(1);
    expect((await admin.ask('room', 'breakdown', { by: 'hotel' }, search)).groups).toMatchObject([
      { rows: 1 },
    ]);
    const { rows } = await admin.ask('stay', 'rows', { ids: stays.map(({ id }) => id) });
    expect(stays.map(({ id }) => rows[id].computed.known)).toEqual([String(open.id), null]);
    const labels = [
      await admin.ask('stay', 'breakdown', { by: 'room' }, search),
      await admin.ask('stay', 'entries', { picker: 'room', refs: [ref(open), ref(hidden)] }),
      await admin.ask('stay', 'links', { ref: ref(stays[1]) }),
      await refusal(admin.update('stay', stays[1], { hotel: await admin.create('hotel', {}) })),
    ];
    expect(JSON.stringify(labels)).toContain(open.name);
    expect(JSON.stringify(labels)).not.toContain(hidden.name);
    // The link to the hidden row is still there, and is no reason to refuse a save.
    expect(JSON.stringify(labels[2])).toContain(`"ref":"${ref(hidden)}"`);
    await admin.update('stay', stays[1], { name: tag });
  }),
);

test("a hook for Strapi's picker alone narrows ours, and not the totals", () =>
  hiding(onAddress('/content-manager/relations/'), async () => {
    expect(await admin.options('stay', 'room', [hotel])).toEqual([open.name]);
    expect((await admin.totals('room', { _q: tag })).rows).toBe(2);
  }));

test('an entry that is hidden only from lists still shows its links in the form', () =>
  hiding(
    () => strapi.db.lifecycles.subscribe({ models: [uid('stay')], beforeFindMany: hideAll }),
    async () => {
      const { links } = await admin.ask('stay', 'links', { ref: ref(stays[0]) });
      expect(links.room['']).toMatchObject([{ label: open.name }]);
      const stop = strapi.db.lifecycles.subscribe({
        models: [uid('stay')],
        beforeFindOne: hideAll,
      });
      await expect(
        admin.ask('stay', 'links', { ref: ref(stays[0]) }).finally(stop),
      ).rejects.toMatchObject({ status: 404 });
    },
  ));

test('asking the hooks loads no row', async () => {
  const queries = await queriesDuring(() => admin.totals('room', { _q: tag }));
  // On SQLite, the one query for the totals is run in a thread.
  expect(queries.filter((sql) => /\brooms\b/.test(sql))).toHaveLength(onSqlite ? 0 : 1);
});
