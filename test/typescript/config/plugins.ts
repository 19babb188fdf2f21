import type { AnnotationsConfig } from 'strapi-plugin-annotations';

const config: AnnotationsConfig = {
  timeLimit: 5000,
  models: { 'plugin::users-permissions.user': { totals: [{ field: 'confirmed', fn: 'checked' }] } },
};

// @ts-expect-error The exported types refuse a wrong annotation.
void ({ models: { a: { totals: [{ field: 'b', fn: 'mean' }] } } } satisfies AnnotationsConfig);

export default ({ env }: { env(name: string): string }) => ({
  'users-permissions': { config: { jwtSecret: env('APP_SECRET') } },
  annotations: { config },
});
