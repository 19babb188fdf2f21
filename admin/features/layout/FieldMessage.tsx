import { useId, useLayoutEffect } from 'react';
import { createPortal } from 'react-dom';
import styled from 'styled-components';
import { mainControlIn, showsStrapiError } from '../../host/fieldDom';
import { color } from '../../ui/theme';

const Message = styled.p`
  margin-top: 4px;
  color: ${color('danger600')};
  font-size: 12px;
  line-height: 16px;
`;

/**
 * Draws a message under any input. Setting it as an error of Strapi's form would move the focus
 * back to the field.
 */
export function FieldMessage({ cell, children }: { cell: HTMLElement; children: string }) {
  const id = useId();
  useLayoutEffect(() => {
    const control = mainControlIn(cell);
    const described = control?.getAttribute('aria-describedby');
    control?.setAttribute('aria-invalid', 'true');
    control?.setAttribute('aria-describedby', `${described ?? ''} ${id}`.trim());
    return () => {
      // Strapi may have put an error of its own there since.
      if (!control?.getAttribute('aria-describedby')?.includes(id)) return;
      control.setAttribute('aria-invalid', String(showsStrapiError(cell)));
      if (described) control.setAttribute('aria-describedby', described);
      else control.removeAttribute('aria-describedby');
    };
  }, [cell, id]);
  return createPortal(
    <Message id={id} role="alert" data-annotations-message>
      {children}
    </Message>,
    cell,
  );
}
