import { uid } from '../support/Client';
import { apiClient, refusal, signIn } from '../support/server';

let admin;
beforeAll(async () => (admin = await signIn()));

const WRONG = {
  grade: 3,
  fees: [{ rate: 0.5 }, { rate: 1.5 }],
  parts: [{ __component: 'fx.rebate', rate: 2000 }],
};

async function toastFor(client, data) {
  const { body } = await client.send(
    'POST',
    `/content-manager/collection-types/${uid('quote')}`,
    data,
  );
  return body.error.message.replace(/\s/g, ' ');
}

test("a refusal writes each limit and value in its field's own format", async () => {
  expect(await refusal(admin.create('quote', WRONG))).toEqual({
    grade: 'The value must be at most Fair.',
    'fees.1.rate': 'The value must be at most 100%.',
    'parts.0.rate': 'The value must be at most €1,500.005.',
  });
  expect(await refusal(admin.create('quote', { grade: 0 }))).toEqual({
    grade: '“Unrated” is not one of the listed values.',
  });
});

test("the message that the admin shows as a toast names each field, in the editor's language", async () => {
  const french = await admin.userWith([['quote', 'create read']], { preferedLanguage: 'fr' });
  expect(await toastFor(french, WRONG)).toBe(
    'grade : La valeur doit être au plus Moyen. ' +
      'Fees 2 › Rate : La valeur doit être au plus 100 %. ' +
      'Parts 1 › Rebate : La valeur doit être au plus 1 500,005 €.',
  );
});

test('a writer of the content API gets the message without a label', async () => {
  const { body } = await (await apiClient()).send('POST', '/api/surveys', { data: { email: 'x' } });
  expect(body.error.message).toBe('Enter an email address, such as name@example.com.');
});

test('every real name of a time zone is accepted', async () => {
  for (const zone of ['Asia/Kolkata', 'Asia/Calcutta', 'Europe/Kyiv', 'UTC', 'US/Eastern'])
    expect(await admin.create('quote', { zone })).toMatchObject({ zone });
  expect(await refusal(admin.create('quote', { zone: 'Mars/Olympus' }))).toEqual({
    zone: '“Mars/Olympus” is not one of the listed values.',
  });
});

test('the admin is told the digits that the database keeps, and it keeps them', async () => {
  const { data } = await admin.ok('GET', '/content-manager/init');
  const { models } = data.contentTypes.find((type) => type.uid === uid('quote')).pluginOptions
    .annotationsInfo;
  const { price, margin } = models[uid('quote')].fields;
  expect([price.digits, margin.digits]).toEqual(
    strapi.db.dialect.client === 'sqlite'
      ? [undefined, undefined]
      : [
          { precision: 10, scale: 2 },
          { precision: 6, scale: 4 },
        ],
  );
  const extremes = { price: 99999999.99, margin: 99.9999 };
  expect(await admin.create('quote', extremes)).toMatchObject(extremes);
});
