import type { TypeInfo } from '../../core/api';
import { isTimeZone } from '../../core/conditions/time';
import type { EvalContext } from '../../core/model/conditions';

const { timeZone } = Intl.DateTimeFormat().resolvedOptions();

/** A browser that cannot tell its zone may give no name, or one that it does not accept itself. */
export const TIME_ZONE = isTimeZone(timeZone) ? timeZone : 'UTC';

/** What `$now` and `$user` mean in a condition that the browser evaluates at this moment. */
export const evalContextOf = ({ user }: TypeInfo): EvalContext => ({
  now: new Date(),
  timeZone: TIME_ZONE,
  user,
});
