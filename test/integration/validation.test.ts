import { linked, unique } from '../support/Client';
import { apiClient, countRows, eventsDuring, refusal, service, signIn } from '../support/server';

let admin;
beforeAll(async () => (admin = await signIn()));

describe('rules', () => {
  test('all failures come at once, each on its path, components and dynamic zones included', async () => {
    const data = {
      title: 'admin',
      paid: true,
      code: 'ab',
      email: 'nobody',
      opens: '2030-02-01',
      closes: '2030-01-01',
      body: 'x'.repeat(21),
      answers: [{ question: 'Why?' }, { question: ' ', points: 11 }],
      blocks: [{ __component: 'fx.note' }, { __component: 'fx.answer' }],
    };
    const expected = {
      title: '"admin" is reserved.',
      budget: 'Name a budget.',
      code: 'This is not in the expected format.',
      email: 'Enter an email address, such as name@example.com.',
      closes: 'It cannot close before it opens.',
      body: 'Enter no more than 20 characters.',
      'answers.1.question': 'This field is required.',
      'answers.1.points': 'The value must be at most 10.',
      'blocks.1.question': 'This field is required.',
    };
    expect(await refusal(admin.create('survey', data))).toEqual(expected);
    expect(
      await refusal((await apiClient()).ok('POST', '/api/surveys', { data: linked(data) })),
    ).toEqual(expected);
  });

  test("messages are in the user's language", async () => {
    const user = await admin.userWith([['survey', 'create', ['title', 'paid', 'code']]], {
      preferedLanguage: 'fr',
    });
    expect(
      await refusal(user.create('survey', { title: 'admin', paid: true, code: 'aa' })),
    ).toEqual({
      title: '"admin" est réservé.',
      budget: 'Indiquez un budget.',
      code: 'Saisissez au moins 3 caractères.',
    });
  });

  test('a partial update is judged with the stored values', async () => {
    const survey = await admin.create('survey', {
      opens: '2030-02-01',
      paid: true,
      budget: 5000,
      score: 3,
    });
    expect(
      Object.keys(await refusal(service.update('survey', survey, { closes: '2030-01-01' }))),
    ).toEqual(['closes']);
    expect(await refusal(service.update('survey', survey, { score: 1 }))).toEqual({
      score: 'Too dear for its score.',
    });
    expect((await service.update('survey', survey, { title: 'Fine' })).title).toBe('Fine');
  });

  test("a field that a condition hides is not checked, be it a group's, the rule's or Strapi's", async () => {
    expect(await admin.create('survey', { paid: false })).toHaveProperty('id');
    expect(await admin.create('memo', { title: 'Quiet', urgent: false })).toHaveProperty('id');
    expect(
      Object.keys(await refusal(admin.create('memo', { title: 'explain', urgent: true }))),
    ).toEqual(['reason', 'why']);
  });

  test('a validator that throws refuses the write and is logged', async () => {
    expect((await refusal(admin.create('survey', { title: 'crash' }))).title).toMatch(
      /could not be checked/,
    );
    expect(await countRows('survey', { title: 'crash' })).toBe(0);
    expect(strapiLogs.at(-1)).toMatch(/^error: .*"notReserved" threw.*The validator fell over/);
  });

  test('a pattern that would backtrack for ever refuses the text', async () => {
    expect(await refusal(admin.create('survey', { code: `${'a'.repeat(59)}!` }))).toEqual({
      code: 'This is not in the expected format.',
    });
    expect(strapiLogs.at(-1)).toMatch(/took too long/);
    expect(await admin.create('survey', { code: 'aaaa' })).toHaveProperty('id');
  });

  test('events fire once for an accepted write, after it is stored, and never for a refused one', async () => {
    const title = unique('Evented');
    let storedByThen, inTransaction;
    // A query runs only when `then` is called, so that is done as the event fires.
    const stop = strapi.eventHub.on('entry.create', ({ entry }) => {
      if (entry?.title !== title) return;
      inTransaction = strapi.db.inTransaction();
      storedByThen = strapi.db
        .connection('surveys')
        .where({ title })
        .then((rows) => rows.length);
    });
    const events = await eventsDuring(title, async () => {
      const survey = await admin.create('survey', { title });
      await refusal(admin.update('survey', survey, { email: 'nobody' }));
    });
    stop();
    expect([events, await storedByThen, inTransaction]).toEqual([
      [`entry.create ${title}`],
      1,
      false,
    ]);
  });
});

describe('required relations', () => {
  test('wait for publishing, which is judged with the stored links', async () => {
    const memo = await admin.create('memo', { title: 'Draft' });
    expect(await refusal(admin.publish('memo', memo))).toEqual({ tag: 'This field is required.' });
    expect(await refusal(admin.bulk('memo', 'bulkPublish', [memo]))).toEqual({
      tag: 'This field is required.',
    });
    await admin.update('memo', memo, { tag: await admin.published('tag', { name: 'Live' }) });
    await admin.publish('memo', memo);
    expect(await countRows('memo', { title: 'Draft', publishedAt: { $notNull: true } })).toBe(1);
  });

  test('are stored links plus connects minus disconnects', async () => {
    const [a, b, c] = [
      await admin.create('land', { name: 'A' }),
      await admin.create('land', { name: 'B' }),
      await admin.create('land', { name: 'C' }),
    ];
    const tag = await admin.published('tag', { name: 'Live' });
    const memo = await admin.create('memo', { readers: [a, b], tag });
    expect(await refusal(admin.update('memo', memo, { readers: { connect: [c] } }))).toEqual({
      readers: 'Add no more than 2.',
    });
    await admin.update('memo', memo, { readers: { connect: [c], disconnect: [a] } });
    await admin.update('memo', memo, { tag: { disconnect: [tag] } });
    expect(await refusal(admin.publish('memo', memo))).toHaveProperty('tag');
  });

  test('say so when the target is only a draft', async () => {
    const memo = await admin.create('memo', {
      tag: await admin.create('tag', { name: 'Unpublished' }),
    });
    expect((await refusal(admin.publish('memo', memo))).tag).toMatch(/is not published/);
  });
});

describe('value lists', () => {
  test('are enforced from every source', async () => {
    expect(
      await admin.create('survey', {
        size: 's',
        variant: 'tiny',
        unit: 'kg',
        country: 'DE',
        mood: 'anything',
        channels: ['web'],
      }),
    ).toHaveProperty('id');
    const faults = await refusal(
      admin.create('survey', {
        size: 'l',
        variant: 'tiny',
        unit: 'value',
        country: 'ZZ',
        channels: ['web', 'pigeon'],
      }),
    );
    expect([Object.keys(faults), faults.channels]).toEqual([
      ['variant', 'unit', 'country', 'channels'],
      '“pigeon” is not one of the listed values.',
    ]);
    expect(
      await refusal(admin.create('customer', { name: 'Slow', terms: 'net900' })),
    ).toHaveProperty('terms');
  });

  test('keep a stored value that is no longer listed, and refuse a change that unlists one', async () => {
    const survey = await admin.create('survey', { size: 's', variant: 'tiny' });
    await strapi.db
      .query('api::survey.survey')
      .update({ where: { id: survey.id }, data: { unit: 'furlong' } });
    expect(
      await admin.update('survey', survey, { title: 'Edited', unit: 'furlong' }),
    ).toMatchObject({ unit: 'furlong' });
    expect(await refusal(admin.update('survey', survey, { size: 'l' }))).toHaveProperty('variant');
  });

  test('come labelled in the language asked for, and only for the fields that use them', async () => {
    const { items } = await admin.ask('survey', 'values', { source: 'countries', language: 'fr' });
    expect(items).toContainEqual({ value: 'DE', label: 'Allemagne' });
    await expect(
      admin.ask('survey', 'values', { source: 'paymentTerms', language: 'en' }),
    ).rejects.toMatchObject({ status: 403 });
  });
});

test('the server fills audit fields, whatever the writer sends', async () => {
  const user = await admin.userWith([['survey', 'read update', ['title', 'author', 'touched']]]);
  const survey = await admin.create('survey', {
    author: 'forged',
    touched: '2001-01-01T00:00:00.000Z',
  });
  expect([survey.author, survey.touched > '2002']).toEqual(['admin@example.com', true]);
  await strapi.db
    .query('api::survey.survey')
    .update({ where: { id: survey.id }, data: { touched: '2001-01-01T00:00:00.000Z' } });
  const updated = await user.update('survey', survey, { author: 'forged' });
  expect([updated.author, updated.touched > '2002']).toEqual(['admin@example.com', true]);
  expect((await admin.clone('survey', survey, { author: 'forged' })).author).toBe(
    'admin@example.com',
  );
});
