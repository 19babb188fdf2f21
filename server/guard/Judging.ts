import type { Data, Moment, Tree } from '../../core/model/conditions';
import type { Model, Models } from '../../core/model/models';
import { type ModelAtSite, sitesOf } from '../../core/model/sites';
import { treeOf, treePath } from '../../core/model/trees';
import { guardReads } from '../../core/validation/reads';
import { cascadeReads } from '../cascade/cascadeFaults';
import { isAdminRequest } from '../host/access';
import type { Request } from '../host/strapi';
import type { Plugin } from '../Plugin';
import type { Reader, ReaderOptions } from '../sql/Reader';
import { limitedMatcher } from '../validation/limitedMatcher';

export interface Fault {
  path: string[];
  message: string;
}

/** What the guard needs to know about a content type, worked out once. */
export interface Plan {
  model: Model;
  sites: ModelAtSite[];
  /** What is read of an entry; empty if nothing is judged. */
  reads: Tree;
  hasRules: boolean;
}

export interface Judging extends Plan {
  plugin: Plugin;
  reader: Reader;
  request?: Request;
  moment: Moment;
  language: string;
  matches(pattern: string, text: string): boolean;
}

/** One row, as it would be stored. */
export interface Case {
  entry: Data;
  /** The row that it replaces, whose old faults are excused. */
  baseline?: Data;
  /** False for a row that only changed along with another, which rules do not judge. */
  written: boolean;
  created: boolean;
  published: boolean;
}

export type Judge = (judging: Judging, subject: Case) => Promise<Fault[]>;

const plans = new WeakMap<Model, Plan>();

export function planFor(models: Models, model: Model): Plan {
  const known = plans.get(model);
  if (known) return known;
  const sites = model.annotated ? sitesOf(models, model) : [];
  const judged = sites.filter(
    ({ model }) =>
      model.rules.length ||
      Object.values(model.fields).some(({ values }) => values && !values.allowOther),
  );
  // The components around a judged one matter too, because a condition may hide them.
  const around = sites.filter(({ site }) =>
    judged.some((inner) => site.every((step, depth) => step === inner.site[depth])),
  );
  const paths = around.flatMap(({ site, model }) =>
    guardReads(model).map((path) => [...treePath(site), ...path]),
  );
  const reads = treeOf([
    ...cascadeReads(model),
    ...judged.map(({ site }) => [...treePath(site), 'id']),
    ...paths,
  ]);
  const plan = { model, sites, reads, hasRules: sites.some(({ model }) => model.rules.length) };
  plans.set(model, plan);
  return plan;
}

export function startJudging(
  plugin: Plugin,
  model: Model,
  options: Partial<ReaderOptions> = {},
): Judging {
  const request = plugin.strapi.requestContext.get();
  const moment = plugin.moment(request);
  return {
    ...planFor(plugin.models, model),
    plugin,
    request,
    moment,
    reader: plugin.reader({ moment, ...options }),
    language: (isAdminRequest(request) && request.state.user?.preferedLanguage) || 'en',
    matches: limitedMatcher(plugin.warn),
  };
}
