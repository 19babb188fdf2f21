import { valueType } from '../model/fields';
import { addedColumns } from '../model/listFields';
import type { Field, Model, Models } from '../model/models';
import { resolveListField } from './listPaths';
import type { ModelSource } from './ModelSource';
import { AnnotationError } from './problems';

/** Of the fields that Strapi keeps itself, those that its list can show. */
const SYSTEM_COLUMNS = /^(id|documentId|locale|(created|updated)(At|By))$/;

const isExportable = (field: Field) =>
  !field.secret &&
  (!field.system || SYSTEM_COLUMNS.test(field.name)) &&
  Boolean(valueType(field) ?? field.target ?? field.type === 'json');

/** Call it once the list's columns are resolved. */
export const resolveExport = (models: Models, { model, annotations }: ModelSource) =>
  annotations.resolve('export', (input, place): Model['export'] => {
    if (!input) return undefined;
    const named = input === true ? [] : (input.columns ?? []);
    const columns = named.filter((name, index) =>
      place.at('columns', index).attempt(() => {
        const { field } = resolveListField(models, model, name, 'toOne');
        if (isExportable(field)) return true;
        throw new AnnotationError(`The ${field.type} field "${name}" cannot be exported.`);
      }),
    );
    const own = Object.values(model.fields).filter(
      (field) =>
        isExportable(field) &&
        !field.hidden?.includes('list') &&
        (field.name !== 'locale' || model.localized),
    );
    return {
      offered: [...new Set([...columns, ...own.map(({ name }) => name), ...addedColumns(model)])],
      ...(columns.length > 0 && { columns: [...new Set(columns)] }),
    };
  });
