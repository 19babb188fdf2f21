/** Compiles only if Strapi's own type can stand where the plugin expects its hand-written one. */
export type Fits<Expected, Real extends Expected> = Real;
