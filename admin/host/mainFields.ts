/** For each relation column of the open list, the target's field that Strapi's own cell shows. */
export const mainFields = new Map<string, string | undefined>();
