import { listHost } from '#listHost';
import type { Notice } from '../../../core/api/export';
import { nowFor } from '../../../core/conditions/time';
import { valueAt } from '../../../core/model/fields';
import { callApi, type RequestBody, routeUrl, withParams } from '../../lib/api';
import { evalContextOf } from '../../lib/evalContext';
import type { List } from '../../list/List';
import { ExportFailure, readFrames } from './readFrames';

/** The browser needs the file's address until it has started to save it. */
const SAVING_TIME = 60_000;

/** Fetches an export and has the browser save it. It gives the number of rows. */
export async function download(
  { model, info, search }: List,
  request: RequestBody<'export'>,
  signal: AbortSignal,
  onNotice: (notice: Notice) => void,
) {
  // Strapi's own client cannot read a stream, so the export uses `fetch`. This empty request goes
  // through that client first, because it renews an expired token or shows the login page.
  await callApi(model.uid, 'names', { refs: [] }, '', signal);
  const response = await fetch(listHost.backendUrl() + routeUrl(model.uid, 'export', search), {
    method: 'POST',
    signal,
    headers: { 'Content-Type': 'application/json', Authorization: `Bearer ${listHost.token()}` },
    body: JSON.stringify(withParams({ ...request, framed: true })),
  });
  if (!response.ok || !response.body)
    throw new ExportFailure(String(valueAt(await response.json(), ['error', 'message']) ?? ''));
  const { file, rows } = await readFrames(response.body, onNotice);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = `${model.name} ${nowFor('date', evalContextOf(info))}.${request.format}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), SAVING_TIME);
  return rows;
}
