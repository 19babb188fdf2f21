import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { EXPORT_ACTION, FRAME, type Notice } from '../../../core/api/export';
import { isTimeLimit } from '../../host/base/batches';
import { readableList } from '../../list/readable';
import { defineRoute, type RouteContext } from '../../runtime/defineRoute';
import { rowIds, word } from '../../runtime/requestSchemas';
import { breakdownSheet } from './breakdownSheet';
import { writeCsv } from './csv';
import { listSheet } from './listSheet';
import { ExportError, type Sheet } from './Sheet';
import { exportWords, type ExportWords } from './words';
import { checkRowLimit, writeXlsx } from './xlsx';

const MAX_COLUMNS = 500;
/** A download that is not read for so many milliseconds is ended, so that it frees its database connection. */
const STALLED = 300_000;

function frame(kind: number, content: Buffer) {
  const head = Buffer.alloc(FRAME.headLength, kind);
  head.writeUInt32BE(content.length, 1);
  return Buffer.concat([head, content]);
}

const noticeFrame = (notice: Notice) => frame(FRAME.notice, Buffer.from(JSON.stringify(notice)));

/** Waits for the first rows, so that a query which fails is answered like any other. The rest are counted as they pass. */
async function started(sheet: Sheet, progress: Notice): Promise<Sheet> {
  const source = (async function* () {
    yield* sheet.batches;
  })();
  const first = await source.next();
  async function* batches() {
    for (let step = first; !step.done; step = await source.next()) {
      progress.done += step.value.length;
      yield step.value;
      // Other requests get their turn between batches.
      await setImmediate();
    }
  }
  return { ...sheet, batches: batches() };
}

/** A proxy may take a connection that is closed in the usual way for the end of the file, so it is reset. */
function breakOff(response: ServerResponse) {
  try {
    response.socket?.resetAndDestroy();
  } catch {
    // Only plain TCP can be reset.
  }
  response.destroy();
}

function explain({ plugin, query }: RouteContext, { t }: ExportWords, error: unknown) {
  if (error instanceof ExportError) return error.message;
  if (isTimeLimit(error)) return t('export.timeLimit');
  if (!query.options.signal?.aborted)
    plugin.strapi.log.error(
      `[annotations] An export failed: ${error instanceof Error ? error.stack : String(error)}`,
    );
  return t('export.crashed');
}

export const exportRoute = defineRoute('export', {
  permission: EXPORT_ACTION,
  body: z.object({
    format: z.enum(['csv', 'xlsx']),
    columns: z.array(word).min(1).max(MAX_COLUMNS).optional(),
    ids: rowIds.optional(),
    breakdown: z.object({ by: word, total: z.int().optional() }).optional(),
    framed: z.boolean().optional(),
  }),
  async answer(context, request) {
    const { plugin, ctx, query, model, access } = context;
    if (!model.export) throw new plugin.errors.NotFoundError();
    const list = readableList(query.models, model, access);
    const words = await exportWords(context);
    const settings = { words, timeZone: query.evalContext.timeZone };
    const planned = request.breakdown
      ? await breakdownSheet(context, list, request.breakdown, words)
      : await listSheet(context, list, request, words);
    try {
      if (request.format === 'xlsx') checkRowLimit(planned, planned.count, settings);
    } catch (error) {
      throw new plugin.errors.ValidationError(explain(context, words, error));
    }

    const progress: Notice = { done: 0, count: planned.count };
    const file = (request.format === 'xlsx' ? writeXlsx : writeCsv)(
      await started(planned, progress),
      settings,
    );
    async function* body() {
      try {
        for await (const piece of file)
          yield request.framed
            ? Buffer.concat([frame(FRAME.file, piece), noticeFrame(progress)])
            : piece;
        if (request.framed) yield noticeFrame({ ...progress, end: true });
      } catch (error) {
        const message = explain(context, words, error);
        // A bare file can say that it is not whole only by a broken connection.
        if (request.framed) yield noticeFrame({ ...progress, error: message });
        else breakOff(ctx.res);
      }
    }
    ctx.res.setTimeout(STALLED, () => breakOff(ctx.res));
    if (!request.framed) ctx.attachment(`${model.name}.${request.format}`);
    ctx.set('Cache-Control', 'no-store, no-transform');
    ctx.set('X-Accel-Buffering', 'no');
    return Readable.from(body(), { objectMode: false });
  },
});
