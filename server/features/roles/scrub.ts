import type { Data } from '../../../core/model/conditions';
import { entriesOf, isData, getOwn } from '../../../core/model/fields';
import type { Field, Model, Models } from '../../../core/model/models';
import type { Denied } from '../../runtime/denials';

/** What a link shows of an entry that may not be read. */
const IDENTITY = ['id', 'documentId', 'count', 'locale', 'status', 'publishedAt', '__component'];

/** Strapi's own field rights stop at relations and dynamic zones. This carries `deny` past both. */
export class Scrubber {
  constructor(
    private readonly models: Models,
    private readonly denied: Denied,
  ) {}

  private hides(model: Model, name: string, action: 'read' | 'write' = 'read') {
    const field = getOwn(model.fields, name);
    return (
      (field && this.denied.field(field, action)) ||
      (this.denied.model(model, 'read') && !IDENTITY.includes(name))
    );
  }

  private below(model: Model, field: Field | undefined, item?: Data) {
    if (field?.name === 'localizations') return model;
    return getOwn(this.models, String(field?.components ? item?.__component : field?.target));
  }

  /** Removes the denied fields from entries that are about to be sent, or that were received. */
  entries(model: Model, value: unknown, action: 'read' | 'write') {
    for (const entry of entriesOf(value)) {
      for (const [name, inner] of Object.entries(entry)) {
        const field = getOwn(model.fields, name);
        if (this.hides(model, name, action)) delete entry[name];
        else if (
          action === 'read' ||
          field?.type === 'component' ||
          field?.type === 'dynamiczone'
        ) {
          for (const item of entriesOf(inner)) {
            const next = this.below(model, field, item);
            if (next) this.entries(next, item, action);
          }
        }
      }
    }
  }

  /** The filters or sort without the parts that look at a denied field, as Strapi drops those on its own. */
  query(model: Model, value: unknown): unknown {
    if (typeof value === 'string')
      return (
        value
          .split(',')
          .filter((part) => !this.reaches(model, part.split(':')[0]?.trim().split('.') ?? []))
          .join(',') || undefined
      );
    const parts = Object.entries(Array.isArray(value) || isData(value) ? value : {}).flatMap(
      ([key, inner]) => {
        const field = getOwn(model.fields, key);
        if (field && this.hides(model, key)) return [];
        // Under an attribute, a string is a value or a direction; only in a list of sorts is it a path.
        const next = field ? this.below(model, field) : model;
        const kept =
          next && (typeof inner === 'object' || /^\d+$/.test(key)) && inner !== null
            ? this.query(next, inner)
            : inner;
        return kept === undefined ? [] : [[key, kept] as const];
      },
    );
    if (typeof value !== 'object' || !parts.length)
      return typeof value === 'object' ? undefined : value;
    return Array.isArray(value) ? parts.map(([, kept]) => kept) : Object.fromEntries(parts);
  }

  private reaches(model: Model, [name = '', ...rest]: string[]): boolean {
    const field = getOwn(model.fields, name);
    if (!field) return false;
    const next = this.below(model, field);
    return this.hides(model, name) || (next !== undefined && this.reaches(next, rest));
  }
}
