import fc from 'fast-check';
import * as v4 from '../../../admin/host/v4/relations';
import * as v5 from '../../../admin/host/v5/relations';

const link = (id) => ({ id, ref: String(id), label: `Link ${id}` });
const ids = (links) => links.map(({ id }) => id);
const SAVED = [1, 2, 3, 4].map(link);
const edits = fc.array(fc.shuffledSubarray([1, 2, 3, 4, 5, 6].map(link)), { maxLength: 4 });

describe("Strapi 5's changes", () => {
  test('read back as the links that were written, and come to nothing when these are the saved ones', () => {
    fc.assert(
      fc.property(edits, fc.boolean(), (lists, cloning) => {
        let value;
        for (const links of lists) {
          value = v5.asChanges(value, links, SAVED, cloning);
          expect(ids(v5.readLinks(value, SAVED))).toEqual(ids(links));
        }
        expect(v5.asChanges(value, SAVED, SAVED, false)).toEqual({ connect: [], disconnect: [] });
      }),
    );
  });

  test("follow the positions of Strapi's own drag", () => {
    const moved = (id, position) => ({ id, apiData: { documentId: String(id), position } });
    const connect = [moved(1, { before: '3' }), moved(4, { start: true })];
    expect(ids(v5.readLinks({ connect }, SAVED))).toEqual([4, 2, 1, 3]);
  });

  test('keep the fields by which Strapi names an entry from its modal, until that has a label', () => {
    const value = { connect: [{ id: 7, documentId: '7', name: 'Made' }] };
    const written = (links) => v5.asChanges(value, links, [], false).connect[0];
    expect(written(v5.readLinks(value, []))).toMatchObject({ name: 'Made', label: undefined });
    expect(written([link(7)]).label).toBe('Link 7');
  });

  test('keep the removal of a link that the plugin has not loaded', () => {
    const disconnect = [{ id: 9, apiData: { documentId: '9' } }];
    expect(ids(v5.asChanges({ disconnect }, SAVED.slice(1), SAVED, false).disconnect)).toEqual([
      9, 1,
    ]);
  });
});

describe("Strapi 4's lists", () => {
  function write(form, links) {
    const { toLoad, value } = v4.asChanges(form, links, SAVED, 'api::a.a');
    return { loaded: [...toLoad, ...form.loaded], current: value };
  }

  test('read back as the links that were written, and leave alone what the plugin has not loaded', () => {
    fc.assert(
      fc.property(edits, fc.subarray([1, 2, 3, 4]), (lists, loadedIds) => {
        const loaded = [9, ...loadedIds].map((id) => ({ id, __temp_key__: `a${id}` }));
        let form = { loaded, current: loaded };
        for (const links of lists) {
          form = write(form, links);
          expect(ids(v4.readLinks(form, SAVED))).toEqual(ids(links));
          expect(form.current).toContain(loaded[0]);
        }
        form = write(form, SAVED);
        expect(form.current).toEqual(form.loaded);
      }),
    );
  });
});
