import { getOwn, UNLISTABLE } from '../../../core/model/fields';
import { addedColumns } from '../../../core/model/listFields';
import type { Model } from '../../../core/model/models';
import type { KoaContext } from '../../host/base/strapi';
import { wrapViewSettings } from '../../host/contentManager';
import type { Plugin } from '../../runtime/Plugin';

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
  const annotated = ({ params }: KoaContext) => {
    const model = getOwn(plugin.models, params.uid ?? '');
    const columns = model?.columns?.filter(
      (name) => getOwn(model.fields, name) && !addedColumns(model).includes(name),
    );
    return model && columns?.length ? { model, columns } : undefined;
  };
  const answer = async (ctx: KoaContext, next: () => Promise<unknown>) => {
    await next();
    const type = annotated(ctx);
    const stored = (ctx.body as { data?: { contentType?: Configuration } }).data?.contentType;
    if (type && stored && isUntouched(type.model, stored.layouts?.list ?? []))
      stored.layouts = { ...stored.layouts, list: type.columns };
  };
  // Saving other settings sends the columns back, which is no choice of the editor's.
  return wrapViewSettings(plugin.host, answer, (ctx, next) => {
    const type = annotated(ctx);
    const { layouts } = (ctx.request.body ?? {}) as Configuration;
    if (type && layouts?.list?.join() === type.columns.join())
      layouts.list = stockColumns(type.model);
    return answer(ctx, next);
  });
}
