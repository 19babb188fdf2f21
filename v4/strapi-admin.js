export { default } from '../dist/admin-v4.mjs';
