import fc from 'fast-check';
import { LabelTemplate } from '../../core/text/LabelTemplate';
import { collatorFor, foldText, searchItems } from '../../core/text/search';
import { laterTexts } from '../../server/search/laterTexts';
import { spellingsOf } from '../../server/search/spellings';
import { asRegExp } from '../../server/sql/patterns';

test('a search keeps the order of its items, after exact and leading matches', () => {
  const items = ['Longlife Tofu', 'Tofu Bar', 'Chai', 'TOFÙ', 'A Tofu'];
  const find = (search) => searchItems(items, search, (item) => [item]);
  expect(find(' tofu ')).toEqual(['TOFÙ', 'Tofu Bar', 'Longlife Tofu', 'A Tofu']);
  expect(find('tofu long')).toEqual(['Longlife Tofu']);
  expect(find('')).toEqual(items);
});

test('the database is told of every character that folds to a letter, composed or not', () => {
  const wrong = [];
  for (let code = 0x80; code < 0x30000; code += 1) {
    const character = String.fromCodePoint(code);
    const decomposed = character.normalize('NFD');
    // The Hangul syllables are all alike.
    if (code > 0xac80 && code < 0xd7a4) continue;
    if (decomposed === character && !/\p{Cased}|\p{Changes_When_NFKC_Casefolded}/u.test(character))
      continue;
    const folded = foldText(character);
    const known = (letter) =>
      Object.values(spellingsOf(letter)).some((all) => all.includes(character));
    if (foldText(decomposed) !== folded || foldText(folded) !== folded || ![...folded].every(known))
      wrong.push(code.toString(16));
  }
  expect(wrong).toEqual([]);
});

describe('the texts that the database may pass over', () => {
  const later = (bound, samples, language) =>
    new RegExp(asRegExp(laterTexts(bound, samples, language), (hex) => `\\u{${hex}}`) || '[]', 'u');

  test('include greater numbers and later letters', () => {
    const texts = ['Town 3', 'Town 21 b', 'Town 22', 'Town 100', 'Tower', 'Trier', 'ulm', 'Århus'];
    const passed = (language) =>
      texts.filter((text) => later('Town 21', texts, language).test(text));
    expect(passed('en')).toEqual(['Town 21 b', 'Town 22', 'Town 100', 'Trier', 'ulm']);
    expect(passed('sv')).toContain('Århus');
  });

  test('all come after the bound, in any language', () => {
    const unit = fc.constantFrom(...'aAchszdIıiyåäéßñ -0129٣яเก한', '\u030a', '\u0308');
    const text = fc.string({ unit, maxLength: 4 });
    const language = fc.constantFrom('en', 'da', 'sv', 'cs', 'hu', 'tr', 'es', 'th', 'lt', 'ja');
    const texts = fc.array(text, { minLength: 60, maxLength: 60 });
    fc.assert(
      fc.property(text, text, texts, language, (start, end, ends, language) => {
        const samples = ends.flatMap((each) => [each, start + each]);
        const [bound, { compare }] = [start + end, collatorFor(language)];
        const pattern = later(bound, samples, language);
        expect(samples.filter((each) => pattern.test(each) && compare(each, bound) <= 0)).toEqual(
          [],
        );
      }),
      { seed: 15, numRuns: Number(process.env.SEARCH_RUNS ?? 200) },
    );
  });
});

test.each([
  [['Köln', 'NRW', 'DE'], 'Köln (NRW, DE)'],
  [['Köln', '', 'DE'], 'Köln (DE)'],
  [['-5 () $&', '', ''], '-5 () $&'],
  [['', '', ''], ''],
])('a label drops what the missing ones of %j leave over', (texts, label) => {
  const [name, region, land] = texts.map(() => ({}));
  expect(new LabelTemplate([name, ' (', region, ', ', land, ')']).fill(texts)).toBe(label);
});
