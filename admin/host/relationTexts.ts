import { useIntl } from 'react-intl';

/** The messages of Strapi's own relation field, which it has in many more languages than the plugin. */
const TEXTS = {
  add: ['relation.add', 'Add relation'],
  loadMore: ['relation.loadMore', 'Load More'],
  drag: ['components.RelationInput.icon-button-aria-label', 'Drag'],
  instructions: ['dnd.instructions', 'Press spacebar to grab and re-order'],
  grabbed: ['dnd.grab-item', '{item}, grabbed. Current position in list: {position}.'],
  moved: ['dnd.reorder', '{item}, moved. New position in list: {position}.'],
  dropped: ['dnd.drop-item', '{item}, dropped. Final position in list: {position}.'],
  cancelled: ['dnd.cancel-item', '{item}, dropped. Re-order cancelled.'],
} as const;

export function useRelationTexts() {
  const { formatMessage } = useIntl();
  return (name: keyof typeof TEXTS, values?: Record<string, string>) => {
    const [id, defaultMessage] = TEXTS[name];
    return formatMessage({ id: `content-manager.${id}`, defaultMessage }, values);
  };
}
