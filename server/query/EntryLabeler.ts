import type { Entry } from '../../core/api';
import type { Data, Path } from '../../core/model/conditions';
import { fieldAt, modelOf, getOwn, valueType } from '../../core/model/fields';
import type { Display, Model } from '../../core/model/models';
import type { Picker } from '../../core/model/pickers';
import { labelSlot, LabelTemplate, slotText } from '../../core/text/LabelTemplate';
import { viewSettings } from '../host/settings';
import type { From, Scope, ScopedQuery } from './ScopedQuery';
import type { SelectOptions } from './select';
import { sql, type Sql, verbatim } from '../sql/Sql';
import { fromDatabase } from '../sql/valueTypes';

/** The language and time zone in which a query's labels are written. */
export const labelSettings = ({ options, evalContext }: ScopedQuery) => ({
  language: options.language ?? 'en',
  timeZone: evalContext.timeZone,
});

/** Names the entries of a type, by its `display` or else as Strapi's own picker does. */
export class EntryLabeler {
  readonly template: LabelTemplate;

  private constructor(
    private readonly query: ScopedQuery,
    readonly model: Model,
    label: NonNullable<Display['label']>,
  ) {
    const settings = { ...labelSettings(query), plainNumbers: !model.display?.label };
    const slot = (path: Path) => labelSlot(path, fieldAt(query.models, model, path), settings);
    this.template = new LabelTemplate(
      label.map((part) => (typeof part === 'string' ? part : slot(part))),
    );
  }

  static async of(
    query: ScopedQuery,
    model: Model,
    picker?: Pick<Picker, 'owner' | 'field' | 'narrows'>,
  ): Promise<EntryLabeler> {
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
    const fallback = model.kind === 'component' ? 'id' : query.host.refField;
    return new EntryLabeler(query, model, [[field && valueType(field) ? field.name : fallback]]);
  }

  static forPicker = (query: ScopedQuery, picker: Picker) =>
    EntryLabeler.of(query, modelOf(query.models, picker.target), picker);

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

  /** What is selected to name a row. */
  columns(scope: Scope, output = (path: Path) => this.query.output(scope, path)) {
    const { query, model } = this;
    return {
      id: query.column(scope, 'id'),
      ref: query.ref(scope),
      ...(model.localized && { locale: query.column(scope, 'locale') }),
      ...Object.fromEntries(this.template.slots.map(({ path }, index) => [index, output(path)])),
    };
  }

  /** The values in the label of a row that has those columns. */
  values = (row: Data) =>
    this.template.slots.map(({ field }, index) => fromDatabase(row[index], field));

  texts = (values: unknown[]) =>
    this.template.slots.map((slot, index) => slotText(slot, values[index]));

  /** The entry for such a row, without its status. An untitled one has an empty label. */
  entry = (row: Data): Entry => ({
    id: Number(row.id),
    ref: String(row.ref),
    label: this.template.fill(this.texts(this.values(row))),
    locale: typeof row.locale === 'string' ? row.locale : undefined,
  });

  async entries(from: From, options?: SelectOptions): Promise<Entry[]> {
    const { query, model } = this;
    const { scope } = from;
    const forStatus = model.drafts && {
      publishedAt: query.column(scope, 'publishedAt'),
      updatedAt: query.column(scope, 'updatedAt'),
      otherUpdatedAt: query.host.versioned ? this.otherVersion(scope) : verbatim('null'),
    };
    const rows = await query.rows<string>({ ...this.columns(scope), ...forStatus }, from, options);
    return rows.map((row) => ({
      ...this.entry(row),
      status: model.drafts
        ? this.status(row.publishedAt, row.updatedAt, row.otherUpdatedAt)
        : undefined,
    }));
  }

  /** Adds the status to entries that were named without it. */
  withStatus = async (entries: Entry[]) =>
    this.model.drafts
      ? this.name(entries.map(({ id, ref }) => ({ [this.query.host.refField]: ref, id })))
      : entries;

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
