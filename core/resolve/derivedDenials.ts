import type { Path } from '../model/conditions';
import { getOwn } from '../model/fields';
import type { Denial, Field, Model, Models } from '../model/models';
import { expressionReads } from '../model/trees';
import { denyOtherSides } from './otherSides';
import { walk } from './paths';

const readersDenied = (denials: Denial<string>[] = []) =>
  denials.flatMap(({ roles, actions }) => (actions.includes('read') ? roles : []));

const sourcesOf = ({ formula, fill }: Field): Path[] =>
  formula ? expressionReads(formula.expression) : fill ? [fill] : [];

/** The roles that may not read some field or linked type along a path. */
const deniedAlong = (models: Models, model: Model, path: Path) =>
  walk(models, model, path.join('.')).steps.flatMap(({ deny, target = '' }, index) => [
    ...readersDenied(deny),
    ...(index < path.length - 1 ? readersDenied(getOwn(models, target)?.deny) : []),
  ]);

/**
 * A formula's result and a filled-in copy would give away what they come from, so a role that may
 * not read that may not read them. This repeats until nothing changes, as one may come from another.
 */
export function spreadDenials(models: Models) {
  denyOtherSides(models);
  let changed = false;
  for (const model of Object.values(models)) {
    for (const field of Object.values(model.fields)) {
      const known = readersDenied(field.deny);
      const roles = sourcesOf(field)
        .flatMap((path) => deniedAlong(models, model, path))
        .filter((role) => !known.includes(role));
      if (!roles.length) continue;
      field.deny = [...(field.deny ?? []), { roles: [...new Set(roles)], actions: ['read'] }];
      changed = true;
    }
  }
  if (changed) spreadDenials(models);
}
