import type { TypeInfo } from '../../core/api';

/** The type of field under which the plugin registers its one form input. */
export const CELL_TYPE = 'annotations';

/** Whether a new entry's form is laid out differently from a saved entry's. */
export const hasCreateLayout = ({ models, rights }: TypeInfo) =>
  String(rights.create) !== String(rights.read) ||
  Object.values(models).some(
    ({ layouts }) => JSON.stringify(layouts?.create) !== JSON.stringify(layouts?.edit),
  );
