import type { Entry } from '../../core/api';
import { formatValue } from '../../core/text/formatValue';
import type { Data, Path } from '../../core/model/conditions';
import { fieldAt, isBlank, modelOf, getOwn, valueType } from '../../core/model/fields';
import type { Display, Model } from '../../core/model/models';
import type { Picker } from '../../core/model/pickers';
import { viewSettings } from '../host/settings';
import { ignoringCase } from '../sql/condition';
import { numbered, type Reader, type Scope, type Source } from '../sql/Reader';
import { and, EMPTY, join, or, sql, type Sql, verbatim } from '../sql/Sql';
import { fromDatabase } from '../sql/values';

const MAX_SEARCH_WORDS = 8;

/** Names, searches and orders the entries of a type, by its `display` or else as Strapi's own picker does. */
export class Namer {
  private readonly paths: Path[];

  private constructor(
    private readonly reader: Reader,
    readonly model: Model,
    private readonly label: NonNullable<Display['label']>,
  ) {
    this.paths = label.filter((part) => typeof part !== 'string');
  }

  static async of(reader: Reader, model: Model, picker?: Picker): Promise<Namer> {
    if (model.display?.label) return new Namer(reader, model, model.display.label);
    const { strapi } = reader.host;
    const relation =
      picker && !picker.narrows
        ? (await viewSettings(strapi, modelOf(reader.models, picker.owner))).metadatas?.[
            picker.field
          ]
        : undefined;
    const main =
      relation?.edit?.mainField ?? (await viewSettings(strapi, model)).settings?.mainField;
    const field = getOwn(model.fields, main ?? '');
    return new Namer(reader, model, [
      [field && valueType(field) ? field.name : reader.host.refField],
    ]);
  }

  static forPicker = (reader: Reader, picker: Picker) =>
    Namer.of(reader, modelOf(reader.models, picker.target), picker);

  /** Every word is somewhere in the label. */
  matches(scope: Scope, search: string): Sql {
    const { reader } = this;
    const text = (path: Path) => reader.dialect.asText(reader.value(scope, path));
    const words = search.split(/\s+/).filter(Boolean).slice(0, MAX_SEARCH_WORDS);
    return and(
      words.map((word) =>
        or(this.paths.map((path) => ignoringCase(reader.dialect, 'containsi', text(path), word))),
      ),
    );
  }

  order(scope: Scope): Sql {
    const sort = this.model.display?.sort.length
      ? this.model.display.sort
      : this.paths.map((path) => ({ path, descending: false }));
    const keys = sort.map(
      ({ path, descending }) =>
        sql`${this.reader.value(scope, path)}${descending ? verbatim(' desc') : EMPTY}`,
    );
    return sql` order by ${join([...keys, this.reader.column(scope, 'id')])}`;
  }

  /** The time at which the other version of this row was last changed. */
  private otherVersion(scope: Scope): Sql {
    const { reader } = this;
    const other = reader.with({ access: undefined }).open(this.model);
    const tests = [
      ...reader.sameEntry(other.scope, scope),
      sql`${reader.column(other.scope, 'id')} <> ${reader.column(scope, 'id')}`,
    ];
    return sql`(${reader.select(sql`max(${reader.column(other.scope, 'updatedAt')})`, other, tests)})`;
  }

  private status(published: unknown, updated: unknown, other: unknown): Entry['status'] {
    if (published) return 'published';
    if (!other) return 'draft';
    return new Date(updated as string) > new Date(other as string) ? 'modified' : 'published';
  }

  async entries(source: Source, end = EMPTY): Promise<Entry[]> {
    const { reader, model, paths } = this;
    const { scope } = source;
    const none = verbatim('null');
    const columns = [
      reader.column(scope, 'id'),
      reader.ref(scope),
      model.localized ? reader.column(scope, 'locale') : none,
      model.drafts ? reader.column(scope, 'publishedAt') : none,
      model.drafts ? reader.column(scope, 'updatedAt') : none,
      model.drafts && reader.host.versioned ? this.otherVersion(scope) : none,
    ];
    const rows = await reader.run(
      reader.select(
        numbered([...columns, ...paths.map((path) => reader.output(scope, path))]),
        source,
        [],
        end,
      ),
    );
    return rows.map((row: Data) => {
      const values = paths.map((path, index) => {
        const field = fieldAt(reader.models, model, path);
        const value = fromDatabase(row[`c${columns.length + index}`], field);
        return isBlank(value)
          ? ''
          : field.format
            ? formatValue(value, valueType(field), field.format, 'en')
            : String(value);
      });
      const ref = String(row.c1);
      // Separators that are left over at either end, where a value is missing, are dropped.
      const filled = this.label
        .map((part) => (typeof part === 'string' ? part : values[paths.indexOf(part)]))
        .join('');
      const label = values.every(Boolean)
        ? filled
        : filled.replace(/\(\)|\[\]/g, '').replace(/^[\s,;:·–—/|-]+|[\s,;:·–—/|-]+$/g, '');
      return {
        id: Number(row.c0),
        ref,
        label: values.some(Boolean) ? label : ref,
        locale: typeof row.c2 === 'string' ? row.c2 : undefined,
        status: model.drafts ? this.status(row.c3, row.c4, row.c5) : undefined,
      };
    });
  }

  /** Names rows that are known to be linked. One that the user cannot read is named by its ref, as in Strapi. */
  async name(rows: Data[]): Promise<Entry[]> {
    if (!rows.length) return [];
    const source = this.reader.open(this.model);
    source.tests.push(this.reader.hasId(source.scope, [...new Set(rows.map(({ id }) => id))]));
    const readable = new Map((await this.entries(source)).map((entry) => [entry.id, entry]));
    return rows.map((row) => {
      const ref = String(row[this.reader.host.refField]);
      return readable.get(Number(row.id)) ?? { id: Number(row.id), ref, label: ref };
    });
  }
}
