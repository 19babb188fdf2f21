import { overlaps } from '../../core/model/components';
import { fieldOf, modelOf } from '../../core/model/fields';
import type { Field, Model, Models } from '../../core/model/models';
import type { ComponentPath } from '../../core/model/pickers';
import type { Admin } from './adminUser';
import type { AbilityRule, DbQuery, KoaContext, Strapi } from './base/strapi';
import type { Host } from './Host';
import { shownRows } from './shownRows';
import { hostUtils } from './utils';

/** Everything, nothing, or the rows that match a Strapi filter. */
export type Right = boolean | object;

export interface Access {
  /** Which rows of a type the user may read, or on which of them a field. */
  read(uid: string, field?: string): Right;
  /** Whether the user has the action on the type or on a field, for at least some rows. */
  may(action: 'read' | 'create' | 'update', uid: string, field?: string): boolean;
  /** Whether the right to a field is narrower than the right to the rows. */
  restricts(uid: string, field: string): boolean;
  /** Whether a field is hidden wherever its type is used, also in a dynamic zone, where roles have no field rights. */
  hides(model: Model, field: Field): boolean;
  /** The queries that a row must match for the app's own hooks to show it. */
  shown(uid: string): Promise<DbQuery[]>;
}

/** Whether a field of a type, or of one of its components, is hidden or sits in a hidden component. */
export function isHiddenField(
  access: Access,
  models: Models,
  model: Model,
  componentPath: ComponentPath,
  name: string,
) {
  const holders = [model, ...componentPath.map(({ component }) => modelOf(models, component))];
  const names = [...componentPath.map(({ field }) => field), name];
  return holders.some((holder, at) => access.hides(holder, fieldOf(holder, names[at] ?? '')));
}

export const explorerAction = (action: string) => `plugin::content-manager.explorer.${action}`;
export const SUPER_ADMIN = 'strapi-super-admin';

/** What the Content Manager shows of these types to anyone who can read a relation to them. */
const ALWAYS_READABLE: Record<string, string[]> = {
  'admin::user': ['firstname', 'lastname', 'username'],
  'plugin::upload.file': [
    'name',
    'mime',
    'ext',
    'size',
    'width',
    'height',
    'alternativeText',
    'caption',
  ],
  'plugin::users-permissions.role': ['name', 'type'],
};

interface Permissions {
  createPermissionsManager(options: { ability: object; action: string; model: string }): {
    getQuery(): object | null;
  };
}

/** The admin user's rights. A role's field rights can depend on the row, as in "amount, on own entries". */
export function roleRights(
  strapi: Strapi,
  admin: Admin | undefined,
): Pick<Access, 'read' | 'may' | 'restricts'> {
  const { user, ability: userAbility } = admin ?? {};
  // Strapi makes this object anew each time that it is asked for.
  const { contentTypes } = strapi;
  const isSuperAdmin = user?.roles?.some(({ code }) => code === SUPER_ADMIN);
  const rulesFor = (action: string, uid: string, field?: string): AbilityRule[] => {
    // Roles cannot be given rights to a type that is hidden from the Content Manager.
    const hidden = contentTypes[uid]?.pluginOptions?.['content-manager']?.visible === false;
    const fields = action === 'read' ? ALWAYS_READABLE[uid] : undefined;
    const rules =
      hidden && isSuperAdmin
        ? [{}]
        : [
            ...(userAbility?.rulesFor(explorerAction(action), uid) ?? []),
            ...(fields ? [{ fields }] : []),
          ];
    return rules.filter(
      (rule: AbilityRule) =>
        !field || !rule.fields || rule.fields.some((granted) => overlaps(granted, field)),
    );
  };

  return {
    may: (action, uid, field) => rulesFor(action, uid, field).length > 0,
    restricts: (uid, field) => rulesFor('read', uid, field).length < rulesFor('read', uid).length,
    read(uid, field) {
      const rules = rulesFor('read', uid, field);
      if (!rules.length || rules.some(({ conditions }) => !conditions)) return rules.length > 0;
      const ability = { rulesFor: () => rules };
      const manager = strapi
        .service<Permissions>('admin::permission')
        .createPermissionsManager({ ability, action: explorerAction('read'), model: uid });
      return manager.getQuery() ?? false;
    },
  };
}

/** What a request to the content API may read: the types that it may find, without their private fields. */
export function contentApiAccess(host: Host, { state: { auth } }: KoaContext): Access {
  const { strapi } = host;
  const { isPrivateAttribute } = hostUtils(strapi).contentTypes;
  const shown = shownRows(host);
  const mayFind = async (uid: string) =>
    auth &&
    strapi.auth.verify(auth, { scope: `${uid}.find` }).then(
      () => true,
      () => false,
    );
  return {
    read: () => true,
    may: (action) => action === 'read',
    restricts: () => false,
    hides({ uid }, { name, type }) {
      const schema = strapi.contentTypes[uid] ?? strapi.components[uid];
      return type === 'password' || (schema !== undefined && isPrivateAttribute(schema, name));
    },
    shown: async (uid) => ((await mayFind(uid)) ? shown(uid) : [{ where: { id: 0 } }]),
  };
}
