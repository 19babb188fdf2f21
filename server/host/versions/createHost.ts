import type { Host } from '../Host';
import type { Strapi } from '../base/strapi';
import { strapi4 } from './v4';
import { strapi5 } from './v5';

export function createHost(strapi: Strapi): Host {
  const major = parseInt(strapi.config.get<string>('info.strapi') ?? '5');
  return { strapi, ...(major === 4 ? strapi4(strapi) : strapi5(strapi)) };
}
