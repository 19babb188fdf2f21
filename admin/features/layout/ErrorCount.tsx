import { useTranslation } from '../../lib/messages';
import { Pill } from '../../ui/elements';

export function ErrorCount({ count = 0 }: { count?: number }) {
  const { t } = useTranslation();
  return count > 0 ? <Pill $tone="danger">{t('layout.errors', { count })}</Pill> : null;
}
