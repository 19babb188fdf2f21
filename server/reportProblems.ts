import { describeProblem, Mistake, nearestName } from '../core/resolve/problems';
import type { Role } from './host/strapi';
import type { Plugin } from './Plugin';
import { roleNames } from './roles/denials';

async function checkRoles({ resolved, strapi }: Plugin) {
  if (!resolved.roles.length) return;
  const roles = await strapi.db.query<Role>('admin::role').findMany();
  const known = roleNames(roles);
  for (const { name, place } of resolved.roles.filter(
    (role) => !known.includes(role.name.toLowerCase()),
  )) {
    place.report(
      new Mistake(
        `There is no admin role "${name}".`,
        [],
        nearestName(
          name,
          roles.map((role) => role.name),
        ),
      ),
    );
  }
}

/** Logs every problem in one list. In production, a guard that would be skipped stops the start. */
export async function reportProblems(plugin: Plugin) {
  await checkRoles(plugin);
  const { problems } = plugin.resolved;
  if (!problems.length) return;
  const list = problems.map((problem) => `\n  - ${describeProblem(problem)}`).join('');
  const count = problems.length === 1 ? '1 problem' : `${problems.length} problems`;
  if (
    plugin.strapi.config.get('environment') === 'production' &&
    problems.some(({ severity }) => severity === 'guard')
  ) {
    throw new Error(
      `[annotations] ${count}. A broken guard would let bad writes through, so Strapi does not start in production:${list}`,
    );
  }
  plugin.warn(`${count}. What is broken is skipped, and the rest keeps working:${list}`);
}
