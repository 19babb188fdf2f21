import { useText } from '../messages';
import { Pill } from '../ui/elements';

export function ErrorCount({ count = 0 }: { count?: number }) {
  const { say } = useText();
  return count > 0 ? <Pill $tone="danger">{say('layout.errors', { count })}</Pill> : null;
}
