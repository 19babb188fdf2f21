import { useText } from '../messages';
import { Pill } from '../ui/elements';

export function ErrorCount({ count = 0 }: { count?: number }) {
  const { t } = useText();
  return count > 0 ? <Pill $tone="danger">{t('layout.errors', { count })}</Pill> : null;
}
