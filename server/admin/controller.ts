import type { Overview, Routes } from '../../core/api';
import { getOwn } from '../../core/model/fields';
import { rightsPath, modelUsesOf } from '../../core/model/components';
import { jsonPath, AnnotationError } from '../../core/resolve/problems';
import { parseOrThrow } from '../../core/resolve/zodErrors';
import { ancestors } from '../cascade/ancestors';
import { links } from '../cascade/links';
import { misfits } from '../cascade/misfits';
import { entries, options } from '../cascade/options';
import { accessOf } from '../host/access';
import type { Request } from '../host/strapi';
import { breakdown } from '../lists/breakdown';
import { rows } from '../lists/rows';
import { totals } from '../lists/totals';
import type { Plugin } from '../Plugin';
import { sourceItems } from '../values/sourceItems';
import type { Route } from './Call';
import { REQUESTS, requestParams } from './requests';

const values: Route<'values'> = async ({ plugin, model, access }, { source, language }) => {
  const used = modelUsesOf(plugin.models, model).some(({ componentPath, model: { fields } }) =>
    Object.values(fields).some(
      ({ name, values }) =>
        values?.source === source &&
        (['read', 'create'] as const).some((action) =>
          access.may(action, model.uid, rightsPath(componentPath, name)),
        ),
    ),
  );
  if (!used) throw new plugin.errors.ForbiddenError();
  return { items: await sourceItems(plugin, source, language) };
};

const ROUTES: { [Name in keyof Routes]: Route<Name> } = {
  options,
  entries,
  links,
  misfits,
  ancestors,
  values,
  rows,
  totals,
  breakdown,
};

/** A new entry's form needs these too, and its author may have no right to read the type. */
const FOR_AUTHORS = ['options', 'entries', 'misfits', 'ancestors', 'values'];

async function answer<Name extends keyof Routes>(plugin: Plugin, request: Request, name: Name) {
  const { errors } = plugin;
  const access = accessOf(plugin.strapi, request);
  const model = getOwn(plugin.models, request.params.uid ?? '');
  if (!model?.annotated || model.kind === 'component') throw new errors.NotFoundError();
  if (
    !access.may('read', model.uid) &&
    !(FOR_AUTHORS.includes(name) && access.may('create', model.uid))
  )
    throw new errors.ForbiddenError();
  try {
    const body = request.request.body ?? {};
    const seen = parseOrThrow(requestParams, body);
    const call = {
      plugin,
      request,
      model,
      access,
      requestParams: seen,
      reader: plugin.readerFor(request, seen),
    };
    request.body = await ROUTES[name](call, parseOrThrow(REQUESTS[name], body));
  } catch (error) {
    if (error instanceof AnnotationError)
      throw new errors.ValidationError(`${jsonPath(error.path) || 'Request'}: ${error.message}`);
    if (!(error instanceof Error) || error.name !== 'KnexTimeoutError') throw error;
    request.status = 503;
    const message = `The query ran longer than ${plugin.config.timeLimit} ms and was cancelled.`;
    request.body = { data: null, error: { status: 503, name: 'TimeLimitError', message } };
  }
}

export const ROUTE_NAMES = Object.keys(ROUTES) as (keyof Routes)[];

export const createController = (plugin: Plugin) => ({
  ...Object.fromEntries(
    ROUTE_NAMES.map((name) => [name, (request: Request) => answer(plugin, request, name)]),
  ),
  overview(request: Request) {
    const { models, problems } = plugin.resolved;
    request.body = {
      models: Object.fromEntries(Object.entries(models).filter(([, model]) => model.annotated)),
      problems: problems.map((problem) => ({ ...problem, at: jsonPath(problem.path) })),
    } satisfies Overview;
  },
});
