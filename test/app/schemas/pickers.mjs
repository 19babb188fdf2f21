import { component, field, repeatable, single, toMany, toOne, type, zone } from './define.mjs';

const name = field('string');
const denied = { deny: [{ roles: ['Sales'], actions: ['read'] }] };
const openTown = toOne('town', { where: { open: true } });

export const pickers = {
  ...component('stage', { label: name, towns: toMany('town', { cascade: '../land' }) }),
  ...type(
    'basket',
    {
      title: name,
      sealed: field('boolean'),
      land: toOne('land'),
      towns: toMany('town', { cascade: 'land', readOnlyWhen: { sealed: true } }),
      streets: toMany('street', { cascade: 'towns' }),
      venue: toOne('town', {
        narrowBy: ['land', 'kind', 'open'],
        validate: { required: true, when: { sealed: true } },
      }),
      spots: toMany('spot', { where: { code: { $notNull: true } } }),
      outer: toOne('basket', { noCycles: true }),
      stages: repeatable('stage'),
    },
    { annotations: { filters: ['venue'] } },
  ),

  ...component('pocket', { town: openTown }),
  ...component('lining', { secret: single('pocket', denied) }),
  ...component('coat', {
    town: openTown,
    secret: single('pocket', denied),
    linings: repeatable('lining'),
  }),
  ...type('locker', { title: name, secret: single('pocket', denied), things: zone(['coat']) }),
};
