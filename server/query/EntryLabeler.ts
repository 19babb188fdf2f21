import type { Entry } from '../../core/api';
import { formatValue } from '../../core/text/formatValue';
import type { Data, Path } from '../../core/model/conditions';
import { fieldAt, isBlank, modelOf, getOwn, valueType } from '../../core/model/fields';
import type { Display, Model } from '../../core/model/models';
import type { Picker } from '../../core/model/pickers';
import { viewSettings } from '../host/settings';
import { ignoringCase } from './conditionSql';
import type { From, Scope, ScopedQuery } from './ScopedQuery';
import { descending, type SelectOptions } from './select';
import { and, or, sql, type Sql, verbatim } from '../sql/Sql';
import { fromDatabase } from '../sql/valueTypes';

const MAX_SEARCH_WORDS = 8;

/** Names, searches and orders the entries of a type, by its `display` or else as Strapi's own picker does. */
export class EntryLabeler {
  private readonly paths: Path[];

  private constructor(
    private readonly query: ScopedQuery,
    readonly model: Model,
    private readonly label: NonNullable<Display['label']>,
  ) {
    this.paths = label.filter((part) => typeof part !== 'string');
  }

  static async of(query: ScopedQuery, model: Model, picker?: Picker): Promise<EntryLabeler> {
    if (model.display?.label) return new EntryLabeler(query, model, model.display.label);
    const { strapi } = query.host;
    const relation =
      picker && !picker.narrows
        ? (await viewSettings(strapi, modelOf(query.models, picker.owner))).metadatas?.[
            picker.field
          ]
        : undefined;
    const main =
      relation?.edit?.mainField ?? (await viewSettings(strapi, model)).settings?.mainField;
    const field = getOwn(model.fields, main ?? '');
    return new EntryLabeler(query, model, [
      [field && valueType(field) ? field.name : query.host.refField],
    ]);
  }

  static forPicker = (query: ScopedQuery, picker: Picker) =>
    EntryLabeler.of(query, modelOf(query.models, picker.target), picker);

  /** Every word is somewhere in the label. */
  matches(scope: Scope, search: string): Sql {
    const { query } = this;
    const text = (path: Path) => query.dialect.asText(query.value(scope, path));
    const words = search.split(/\s+/).filter(Boolean).slice(0, MAX_SEARCH_WORDS);
    return and(
      words.map((word) =>
        or(this.paths.map((path) => ignoringCase(query.dialect, 'containsi', text(path), word))),
      ),
    );
  }

  order(scope: Scope): Sql[] {
    const sort = this.model.display?.sort.length
      ? this.model.display.sort
      : this.paths.map((path) => ({ path, descending: false }));
    const keys = sort.map((by) => {
      const value = this.query.value(scope, by.path);
      return by.descending ? descending(value) : value;
    });
    return [...keys, this.query.column(scope, 'id')];
  }

  /** When the other version of this row was last changed. It gives only the status, as Strapi shows it. */
  private otherVersion(scope: Scope): Sql {
    const { query } = this;
    const other = query.ignoringRights().open(this.model);
    const where = [
      ...query.sameEntry(other.scope, scope),
      sql`${query.column(other.scope, 'id')} <> ${query.column(scope, 'id')}`,
    ];
    return sql`(${query.select(sql`max(${query.column(other.scope, 'updatedAt')})`, other, { where })})`;
  }

  private status(published: unknown, updated: unknown, other: unknown): Entry['status'] {
    if (published) return 'published';
    if (!other) return 'draft';
    return new Date(updated as string) > new Date(other as string) ? 'modified' : 'published';
  }

  async entries(from: From, options?: SelectOptions): Promise<Entry[]> {
    const { query, model, paths } = this;
    const { scope } = from;
    const none = verbatim('null');
    const labelColumn = (path: Path) => `label.${path.join('.')}`;
    const rows = await query.rows<string>(
      {
        id: query.column(scope, 'id'),
        ref: query.ref(scope),
        locale: model.localized ? query.column(scope, 'locale') : none,
        publishedAt: model.drafts ? query.column(scope, 'publishedAt') : none,
        updatedAt: model.drafts ? query.column(scope, 'updatedAt') : none,
        otherUpdatedAt: model.drafts && query.host.versioned ? this.otherVersion(scope) : none,
        ...Object.fromEntries(paths.map((path) => [labelColumn(path), query.output(scope, path)])),
      },
      from,
      options,
    );
    return rows.map((row) => {
      const values = paths.map((path) => {
        const field = fieldAt(query.models, model, path);
        const value = fromDatabase(row[labelColumn(path)], field);
        return isBlank(value)
          ? ''
          : field.format
            ? formatValue(value, valueType(field), field.format, 'en')
            : String(value);
      });
      const ref = String(row.ref);
      // Separators that are left over at either end, where a value is missing, are dropped.
      const filled = this.label
        .map((part) => (typeof part === 'string' ? part : values[paths.indexOf(part)]))
        .join('');
      const label = values.every(Boolean)
        ? filled
        : filled.replace(/\(\)|\[\]/g, '').replace(/^[\s,;:·–—/|-]+|[\s,;:·–—/|-]+$/g, '');
      return {
        id: Number(row.id),
        ref,
        label: values.some(Boolean) ? label : ref,
        locale: typeof row.locale === 'string' ? row.locale : undefined,
        status: model.drafts
          ? this.status(row.publishedAt, row.updatedAt, row.otherUpdatedAt)
          : undefined,
      };
    });
  }

  /** Names rows that are known to be linked. One that the user cannot read is named by its ref, as in Strapi. */
  async name(rows: Data[]): Promise<Entry[]> {
    if (!rows.length) return [];
    const from = this.query.open(this.model);
    from.where.push(this.query.hasId(from.scope, [...new Set(rows.map(({ id }) => id))]));
    const readable = new Map((await this.entries(from)).map((entry) => [entry.id, entry]));
    return rows.map((row) => {
      const ref = String(row[this.query.host.refField]);
      return readable.get(Number(row.id)) ?? { id: Number(row.id), ref, label: ref };
    });
  }
}
