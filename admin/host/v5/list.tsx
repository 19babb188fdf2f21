import { Modal, Popover } from '@strapi/design-system';
import { useQueryParams } from '@strapi/strapi/admin';
import { useNavigate } from 'react-router-dom';
import type { Data } from '../../../core/model/conditions';
import type { ListHost } from '../ListHost';
import { asListQuery } from '../listQuery';
import { backendUrl } from '../urls';

/** Without "Remember me", the token is in a cookie. An app can rename it, and Strapi's build then fills in this variable. */
function cookieName() {
  try {
    return process.env.STRAPI_ADMIN_AUTH_COOKIE_NAME?.trim() || 'jwtToken';
  } catch {
    return 'jwtToken';
  }
}

export const listHost: ListHost = {
  useListQuery() {
    const navigate = useNavigate();
    const [params] = useQueryParams<Data>();
    return asListQuery(params, (search, replace) => navigate({ search }, { replace }));
  },

  Popover: ({ trigger, label, children, ...state }) => (
    <Popover.Root {...state}>
      <Popover.Trigger>{trigger}</Popover.Trigger>
      <Popover.Content aria-label={label} align="start" sideOffset={4} collisionPadding={8}>
        {children}
      </Popover.Content>
    </Popover.Root>
  ),

  Dialog: ({ title, startAction, endAction, onClose, children }) => (
    <Modal.Root open onOpenChange={onClose}>
      <Modal.Content aria-describedby={undefined} style={{ maxWidth: 560 }}>
        <Modal.Header>
          <Modal.Title>{title}</Modal.Title>
        </Modal.Header>
        <Modal.Body>{children}</Modal.Body>
        <Modal.Footer>
          {startAction}
          {endAction}
        </Modal.Footer>
      </Modal.Content>
    </Modal.Root>
  ),

  forgetSort(uid) {
    // The key may end in the project's id.
    const prefix = `STRAPI_LIST_VIEW_SETTINGS:${uid}:`;
    for (const key of Object.keys(localStorage).filter((each) => `${each}:`.startsWith(prefix))) {
      const { sort: _, ...rest } = JSON.parse(localStorage.getItem(key) ?? '{}') as Data;
      localStorage.setItem(key, JSON.stringify(rest));
    }
  },

  backendUrl,
  token() {
    const kept = localStorage.getItem('jwtToken');
    if (kept) return JSON.parse(kept) as string;
    const cookies = document.cookie.split(/;\s*/).map((pair) => pair.split('='));
    return cookies.find(([name]) => name === cookieName())?.[1];
  },
};
