import type { Data, Tree } from '../../../core/model/conditions';
import type { Model } from '../../../core/model/models';
import type { GuardContext } from '../../guard/GuardContext';
import { writtenLocale } from '../../guard/locales';
import { localeOf, versionFields } from '../../guard/rowKeys';
import type { Write } from '../../host/Host';
import { load, narrowed } from '../../query/load';
import type { ScopedQuery } from '../../query/ScopedQuery';
import { or } from '../../sql/Sql';
import type { PickedLink } from './pickedLink';

/** Reads the rows that the links of one write lead to. */
export class LinkedRows {
  private ownLocale?: Promise<unknown>;

  constructor(
    private readonly context: GuardContext,
    private readonly write: Write<unknown>,
  ) {}

  /** Gives the row for each link, if the query finds it, with one query for all. */
  async read(query: ScopedQuery, target: Model, links: PickedLink[], tree: Tree) {
    const from = query.open(target);
    const ids = new Set(links.flatMap((link) => ('id' in link ? link.id : [])));
    const refs = new Set(links.flatMap((link) => ('id' in link ? [] : link.documentId)));
    const named = or([
      ...(ids.size ? [query.hasId(from.scope, [...ids])] : []),
      ...(refs.size ? [query.hasRef(from.scope, [...refs])] : []),
    ]);
    const rows = await load(query, narrowed(from, named), { ...tree, ...versionFields(target) });
    const locale = target.localized && refs.size ? await this.locale() : undefined;
    return links.map((link) =>
      'id' in link ? rows.find(({ id }) => id === link.id) : this.versionOf(rows, link, locale),
    );
  }

  /** A link to an entry in the form that a write takes, unless Strapi would not find it in the write's locale. */
  async asInput(target: Model, linked: Data): Promise<Data | number | undefined> {
    const { query, model } = this.context;
    if (!query.host.versioned) return Number(linked.id);
    const documentId = String(linked.documentId);
    if (!target.localized) return { documentId };
    if (!model.localized) return { documentId, locale: linked.locale };
    const isThere =
      localeOf(linked) === localeOf({ locale: await this.locale() }) ||
      (await this.read(query, target, [{ documentId }], {}))[0];
    return isThere ? { documentId } : undefined;
  }

  private locale = () => (this.ownLocale ??= writtenLocale(this.context, this.write));

  /**
   * The locale is the one that Strapi links to. The version is the draft, which the form shows too. A
   * write that publishes at once must not bring out a draft's values, and prefers the published version.
   */
  private versionOf(rows: Data[], link: Exclude<PickedLink, { id: number }>, ownLocale: unknown) {
    const locale = (!this.context.model.localized && link.locale) || ownLocale;
    const versions = rows.filter(
      (row) =>
        row.documentId === link.documentId &&
        (!ownLocale || localeOf(row) === localeOf({ locale })),
    );
    const published = link.status ? link.status === 'published' : Boolean(this.write.replacesRows);
    return versions.find((row) => Boolean(row.publishedAt) === published) ?? versions[0];
  }
}
