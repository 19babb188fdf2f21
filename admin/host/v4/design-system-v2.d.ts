// The newer components of design system 1 have no types either.
declare module '@strapi/design-system/v2';
