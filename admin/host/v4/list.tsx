import {
  ModalBody,
  ModalFooter,
  ModalHeader,
  ModalLayout,
  PopoverPrimitives,
  Portal,
  Typography,
} from '@strapi/design-system';
import { auth, useQueryParams } from '@strapi/helper-plugin';
import { cloneElement, useId, useRef } from 'react';
import { useHistory } from 'react-router-dom';
import type { Data } from '../../../core/model/conditions';
import type { DialogProps, ListHost, PopoverProps } from '../ListHost';
import { asListQuery } from '../listQuery';
import { backendUrl } from '../urls';

function Popover({ trigger, label, open, onOpenChange, children }: PopoverProps) {
  const source = useRef<HTMLElement>(null);
  return (
    <>
      {cloneElement(trigger, {
        ref: source,
        'aria-haspopup': 'dialog',
        'aria-expanded': open,
        onClick: () => onOpenChange(!open),
      })}
      {open && (
        <Portal>
          <PopoverPrimitives.Content
            role="dialog"
            aria-label={label}
            source={source}
            spacing={4}
            padding={0}
            onDismiss={() => onOpenChange(false)}
            // The trigger's own click closes it, and would otherwise open it again.
            onPointerDownOutside={(event: Event) =>
              source.current?.contains(event.target as Node) && event.preventDefault()
            }
          >
            {children}
          </PopoverPrimitives.Content>
        </Portal>
      )}
    </>
  );
}

function Dialog({ title, startAction, endAction, onClose, children }: DialogProps) {
  const id = useId();
  return (
    <ModalLayout labelledBy={id} onClose={onClose} width="min(560px, 100%)">
      <ModalHeader>
        <Typography id={id} as="h2" fontWeight="bold" textColor="neutral800">
          {title}
        </Typography>
      </ModalHeader>
      <ModalBody>{children}</ModalBody>
      <ModalFooter startActions={startAction} endActions={endAction} />
    </ModalLayout>
  );
}

export const listHost: ListHost = {
  useListQuery() {
    const history = useHistory();
    const [params] = useQueryParams<Data>();
    return asListQuery(params, (search, replace) =>
      history[replace ? 'replace' : 'push']({ search }),
    );
  },
  Popover,
  Dialog,
  backendUrl,
  token: () => auth.getToken() ?? undefined,
};
