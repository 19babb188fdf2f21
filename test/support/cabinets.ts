import { isStrapi4, makeWorld, ref, uid, unique } from './Client';
import { signIn } from './server';

/** Two published kinds of timber. Oak comes from a sawmill, and has a French version with its own rate. */
export async function joinery() {
  const admin = await signIn();
  const { north, ice } = await makeWorld(admin);
  const sawmill = await admin.create('sawmill', { name: unique('Mill'), land: north, town: ice });
  const shared = { cost: 4, care: { oil: true }, sawmill };
  const oak = await admin.published('timber', { name: 'Oak', rate: 10, ...shared });
  const chene = await admin.translate('timber', oak, { name: 'Chêne', rate: 11, ...shared }, 'fr');
  const pine = await admin.published('timber', { rate: 2.5, cost: 1 });
  return { admin, north, ice, sawmill, oak, chene, pine };
}

const planks = { populate: ['drillings'] };
const populate = {
  planks,
  extras: { on: { 'fx.plank': planks, 'fx.drilling': true } },
  sawmill: true,
  land: true,
  town: true,
};

/** A cabinet as it is stored: on Strapi 5 its English draft, unless `where` says otherwise. */
export const storedCabinet = (entry, where = {}) =>
  strapi.db.query(uid('cabinet')).findOne({
    where: isStrapi4
      ? { id: entry.id }
      : { documentId: ref(entry), locale: 'en', publishedAt: null, ...where },
    populate,
  });

/** A user with the role Sales, which may not read a timber's cost, and with all rights to cabinets. */
export async function salesUser(admin) {
  const sales = await strapi.service('admin::role').findOne({ name: 'Sales' });
  const grants = [
    ['cabinet', 'read create update publish'],
    ['timber', 'read'],
  ];
  return admin.userWith(grants, { roles: [sales.id] });
}
