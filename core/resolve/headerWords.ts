const fold = (text: string) =>
  text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();

const words = (list: string) => new Set(fold(list).split(/\s+/));

/** What people call the column of stored values, and the column of labels. */
const WORDS = {
  value: words(`value values code key id valeur clé wert schlüssel kürzel valor código clave chave
    valore codice waarde kod kód kode koodi wartość hodnota värde verdi værdi arvo değer
    значение код 値 コード 值 代码 코드`),
  label: words(`label labels name title text description libellé nom intitulé titre désignation
    bezeichnung beschreibung titel etiqueta nombre descripción título nome rótulo descrição
    etichetta descrizione naam omschrijving nazwa etykieta název namn navn nimi etiket
    название наименование 名前 名称 ラベル 标签 이름`),
};

export const ROLES = ['value', 'label'] as const;
export type Role = (typeof ROLES)[number];

const ENGLISH = {
  value: /^(values?|code|key|id)$/i,
  label: /^(labels?|name|title|text|description)$/i,
};

export const isEnglishFor = (role: Role, cell: string) => ENGLISH[role].test(cell);

/** Whether the cell is such a word and nothing else, as `Code` is. */
export const isWordFor = (role: Role, cell: string) => WORDS[role].has(fold(cell));

/** Whether the cell holds such a word, as `country_code`, `CountryName` and `Ländercode` do. */
export const hasWordFor = (role: Role, cell: string) =>
  fold(cell.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .split(/[^\p{L}\p{M}]+/u)
    .some((word) => WORDS[role].has(word) || word.endsWith(role === 'value' ? 'code' : 'name'));

/** Whether two cells differ only in case, accents and punctuation, as `zip_code` and `Zip code` do. */
export function readAlike(a: string, b: string) {
  const letters = (text: string) => fold(text).replace(/[^\p{L}\p{N}]/gu, '');
  return letters(a) === letters(b);
}
