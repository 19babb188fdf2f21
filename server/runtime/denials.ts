import type { Denial, Field, Model, Models } from '../../core/model/models';
import type { Action } from '../../core/schema/basics';
import { SUPER_ADMIN } from '../host/access';
import type { Role } from '../host/base/strapi';

export const roleNames = (roles: Role[]) =>
  roles.flatMap(({ name, code }) => [name, code]).map((name) => name.toLowerCase());

/** What `deny` takes from a user with these roles. Whoever may not read something may not change it either. */
export function deniedTo(roles: Role[] = []) {
  const names = roles.some(({ code }) => code === SUPER_ADMIN) ? [] : roleNames(roles);
  const denies = (denials: Denial<string>[] = [], action: string) =>
    denials.some(
      (denial) =>
        (denial.actions.includes(action) || denial.actions.includes('read')) &&
        denial.roles.some((role) => names.includes(role.toLowerCase())),
    );
  return {
    model: (model: Model, action: Action) => denies(model.deny, action),
    field: (field: Field, action: 'read' | 'write') => denies(field.deny, action),
  };
}

export type Denied = ReturnType<typeof deniedTo>;

export const usesDenials = (models: Models) =>
  Object.values(models).some(
    (model) => model.deny.length || Object.values(model.fields).some(({ deny }) => deny),
  );
