import { type Overview, SETTINGS_ACTION } from '../../../core/api';
import type { Model } from '../../../core/model/models';
import { jsonPath } from '../../../core/resolve/problems';
import { registerPermission } from '../../host/admin';
import type { Route } from '../../runtime/defineRoute';
import type { Feature } from '../Feature';
import { reportProblems } from './reportProblems';

/** The route was released with a picker's component path under the name `site`, so that name stays too. */
const asReleased = (model: Model) => ({
  ...model,
  pickers: model.pickers.map((picker) => ({ ...picker, site: picker.componentPath })),
});

/** What Settings → Annotations shows. */
const overview: Route = {
  name: 'overview',
  method: 'GET',
  path: '/overview',
  permission: SETTINGS_ACTION,
  handle({ resolved: { models, problems } }, ctx) {
    const annotated = Object.values(models).filter((model) => model.annotated);
    ctx.body = {
      models: Object.fromEntries(annotated.map((model) => [model.uid, asReleased(model)])),
      problems: problems.map((problem) => ({ ...problem, at: jsonPath(problem.path) })),
    } satisfies Overview;
  },
};

/** Tells developers of the problems in their annotations, in the log and in the settings. */
export const problems: Feature = {
  routes: [overview],
  async bootstrap(plugin) {
    await registerPermission(plugin.strapi, 'read', 'See annotations and their problems');
    reportProblems(plugin);
  },
};
