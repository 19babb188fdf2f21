import type { TypeInfo } from '../../core/api';
import type { EvalContext } from '../../core/model/conditions';

export const TIME_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

/** What `$now` and `$user` mean in a condition that the browser evaluates at this moment. */
export const evalContextOf = ({ user }: TypeInfo): EvalContext => ({
  now: new Date(),
  timeZone: TIME_ZONE,
  user,
});
