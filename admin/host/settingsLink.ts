import { SETTINGS_ACTION } from '../../core/api';

/** The part of the link in Strapi's Settings menu that is the same on both majors. */
export const SETTINGS_LINK = {
  id: 'annotations',
  intlLabel: { id: 'annotations.settings.title', defaultMessage: 'Annotations' },
  permissions: [{ action: SETTINGS_ACTION, subject: null }],
};
