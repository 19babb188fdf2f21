// Design system 1 is published without types. Shared components are checked against design system
// 2's.
declare module '@strapi/design-system';
