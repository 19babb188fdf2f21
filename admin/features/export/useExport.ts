import { useEffect, useRef, useState } from 'react';
import type { Notice } from '../../../core/api/export';
import type { RequestBody } from '../../lib/api';
import type { List } from '../../list/List';
import { download } from './download';
import { ExportFailure } from './readFrames';

/** Runs one export at a time. It is cancelled when the dialog closes. */
export function useExport(list: List, onDone: (rows: number) => void) {
  const [state, setState] = useState<{ running?: true; progress?: Notice; failure?: string }>({});
  const current = useRef<AbortController>();
  useEffect(() => () => current.current?.abort(), []);
  function start(request: RequestBody<'export'>) {
    const { signal } = (current.current = new AbortController());
    setState({ running: true });
    download(list, request, signal, (progress) => setState({ running: true, progress })).then(
      onDone,
      (error: unknown) =>
        signal.aborted ||
        setState({ failure: error instanceof ExportFailure ? error.message : '' }),
    );
  }
  return { ...state, start };
}
