import { getOwn, UNLISTABLE } from '../../core/model/fields';
import type { Model } from '../../core/model/models';
import type { Request } from '../host/strapi';
import { contentManager, wrapAction } from '../host/wrap';
import type { Plugin } from '../Plugin';

const STOCK_LENGTH = 4;

function stockColumns({ fields }: Model) {
  const listable = Object.values(fields).filter(
    ({ type, system }) => !system && !UNLISTABLE.includes(type),
  );
  return ['id', ...listable.map(({ name }) => name), 'createdAt', 'updatedAt'].slice(
    0,
    STOCK_LENGTH,
  );
}

/** Strapi's first four columns, as it would have chosen them now or when the type had fewer fields. */
function isUntouched(model: Model, columns: string[]) {
  const stock = stockColumns(model);
  const chosen = columns.filter((name) => name === 'id' || !getOwn(model.fields, name)?.system);
  return (
    columns.length === STOCK_LENGTH &&
    chosen.length > 0 &&
    chosen.every((name, index) => name === stock[index]) &&
    columns[0] === 'id'
  );
}

interface Configuration {
  layouts?: { list?: string[] };
}

/** Answers with `columns` as long as nobody has chosen others in "Configure the view". Nothing is stored. */
export function serveDefaultColumns(plugin: Plugin) {
  const annotated = ({ params }: Request) => {
    const model = getOwn(plugin.models, params.uid ?? '');
    const columns = model?.columns?.filter((name) => getOwn(model.fields, name));
    return model && columns?.length ? { model, columns } : undefined;
  };
  const answer = async (request: Request, next: () => Promise<unknown>) => {
    await next();
    const type = annotated(request);
    const stored = (request.body as { data?: { contentType?: Configuration } }).data?.contentType;
    if (type && stored && isUntouched(type.model, stored.layouts?.list ?? []))
      stored.layouts = { ...stored.layouts, list: type.columns };
  };
  const controller = contentManager('content-types');
  return (
    wrapAction(plugin.host, controller, 'findContentTypeConfiguration', answer) &&
    // Saving other settings sends the columns back, which is no choice of the editor's.
    wrapAction(plugin.host, controller, 'updateContentTypeConfiguration', (request, next) => {
      const type = annotated(request);
      const { layouts } = (request.request.body ?? {}) as Configuration;
      if (type && layouts?.list?.join() === type.columns.join())
        layouts.list = stockColumns(type.model);
      return answer(request, next);
    })
  );
}
