import { isData } from '../../../core/model/fields';
import type { Group } from '../../../core/model/models';
import { type FormSession, perSession } from '../../form/FormSession';
import type { EditLayoutPlan } from '../../host/Extensions';

/** The key under which the open tab is kept; other keys are the ids of groups. */
export const TAB = '/tab';

/** Which groups the editor opened or closed in one layout. */
type OpenGroups = Record<string, string | boolean>;

const openGroupsByItem = perSession(() => new Map<string, OpenGroups>());

const storageKey = ({ info }: EditLayoutPlan) => `annotations:layout:${info.user.id}:${info.uid}`;

function readStored(plan: EditLayoutPlan): OpenGroups {
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(storageKey(plan)) ?? '{}');
    return isData(stored) ? (stored as OpenGroups) : {};
  } catch {
    // Something else wrote to this key, so the layout starts from its defaults.
    return {};
  }
}

/**
 * Gives what the editor opened in an item. For the entry itself, the browser remembers it for each
 * user and type.
 */
export function openGroupsOf(session: FormSession, plan: EditLayoutPlan, itemPath: string) {
  const byItem = openGroupsByItem(session);
  const key = `${plan.model.uid}/${itemPath}`;
  const state = byItem.get(key) ?? (itemPath ? {} : readStored(plan));
  byItem.set(key, state);
  return state;
}

export function setOpen(
  session: FormSession,
  plan: EditLayoutPlan,
  itemPath: string,
  group: Group,
  open: boolean,
) {
  const state = openGroupsOf(session, plan, itemPath);
  // In tabs and in an accordion, only one group is open at a time.
  if (plan.layout.style !== 'sections' && plan.layout.groups.includes(group))
    state[TAB] = open ? group.id : '';
  else state[group.id] = open;
  if (!itemPath) localStorage.setItem(storageKey(plan), JSON.stringify(state));
  session.refresh();
}
