import { Typography } from '@strapi/design-system';
import type { ReactNode } from 'react';
import type { Data } from '../../core/model/conditions';
import { ErrorBoundary } from './ErrorBoundary';

export const CellText = ({ children }: { children: string }) => (
  <Typography textColor="neutral800" ellipsis style={{ maxWidth: 300 }}>
    {children}
  </Typography>
);

/**
 * Makes the function that draws a column's cells. If a cell throws, it shows its value as plain
 * text.
 */
export const safeCell = (name: string, draw: (row: Data) => ReactNode) =>
  function cell(row: Data) {
    return (
      <ErrorBoundary
        what={`The column "${name}"`}
        fallback={() => (
          <CellText>{typeof row[name] === 'object' ? '' : String(row[name] ?? '')}</CellText>
        )}
      >
        {draw(row)}
      </ErrorBoundary>
    );
  };
