import { host } from '#host';
import { listHost } from '#listHost';
import { Button, Flex, Typography } from '@strapi/design-system';
import { type ReactNode, useState } from 'react';
import styled from 'styled-components';
import { extraColumns, LABELS_COLUMN, STATUS_COLUMN } from '../../../core/api/export';
import { figureLabel, inSentence, subtotalLabel } from '../../../core/text/figures';
import { type List, openSubtotal, openTotal } from '../../list/List';
import { useWording } from '../../list/useWording';
import { Bar } from '../../ui/elements';
import { useExport } from './useExport';

const Grid = styled.div`
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
  gap: 10px 16px;
  overflow-wrap: anywhere;
`;

function Section({ title, children }: { title: string; children: ReactNode }) {
  return (
    <Flex role="group" aria-label={title} direction="column" alignItems="stretch" gap={2}>
      <Typography variant="pi" fontWeight="bold" textColor="neutral800">
        {title}
      </Typography>
      {children}
    </Flex>
  );
}

/** The columns that are ticked at first, and after them all the others. */
function columnsOf({ model, columns, hiddenColumns }: List) {
  const { offered = [], columns: preset } = model.export ?? {};
  const visible = columns.filter((name) => offered.includes(name) && !hiddenColumns.includes(name));
  const first = [...(preset ?? visible), ...extraColumns(model)];
  return { first, all: [...new Set([...first, ...offered])] };
}

export function ExportDialog({ list, onClose }: { list: List; onClose(): void }) {
  const { model, ticked } = list;
  const wording = useWording(model);
  const { t, language, labelOf } = wording;
  const notify = host.useNotify();
  const [{ first, all }] = useState(() => columnsOf(list));
  const [chosen, setChosen] = useState(first);
  const [rows, setRows] = useState(ticked.length ? 'ticked' : 'all');
  const [format, setFormat] = useState<'xlsx' | 'csv'>('xlsx');
  const {
    running = false,
    progress,
    failure,
    start,
  } = useExport(list, (count) => {
    notify(t('export.done', { count }));
    onClose();
  });

  const [subtotal, total] = [openSubtotal(list), openTotal(list)];
  const scopes = Object.entries({
    all: t('export.matching'),
    ticked: ticked.length > 0 && t('totals.ticked', { count: ticked.length }),
    breakdown:
      subtotal &&
      `${figureLabel(model, total, wording, true)} ${t('breakdown.by')} ${inSentence(subtotalLabel(subtotal, wording), language)}`,
  }).flatMap(([value, label]) => (label ? { value, label } : []));
  const breakdown =
    rows === 'breakdown' && subtotal ? { by: subtotal.key, total: total?.id } : undefined;
  const columns = breakdown ? undefined : all.filter((name) => chosen.includes(name));
  const run = () =>
    start({ format, columns, breakdown, ids: rows === 'ticked' ? ticked : undefined });
  const nameOf = (name: string) =>
    name === LABELS_COLUMN
      ? t('highlight.column')
      : name === STATUS_COLUMN
        ? t('export.status')
        : labelOf(name);

  return (
    <listHost.Dialog
      title={t('export.title')}
      onClose={onClose}
      startAction={
        <Button variant="tertiary" onClick={onClose}>
          {t('export.cancel')}
        </Button>
      }
      endAction={
        <Button loading={running} disabled={columns?.length === 0} onClick={run}>
          {t('export.title')}
        </Button>
      }
    >
      <Flex direction="column" alignItems="stretch" gap={5}>
        {failure !== undefined && (
          <Typography
            role="alert"
            textColor="danger600"
          >{`${t('export.failed')} ${failure}`}</Typography>
        )}
        {running && (
          <Flex direction="column" alignItems="stretch" gap={2}>
            <Typography textColor="neutral800">
              {progress
                ? t('export.progress', { done: progress.done, count: progress.count })
                : t('export.preparing')}
            </Typography>
            <Bar
              role="progressbar"
              aria-label={t('export.title')}
              aria-valuemax={progress?.count}
              aria-valuenow={progress?.done}
              $share={progress ? progress.done / (progress.count || 1) : 0}
              $color="primary600"
            />
          </Flex>
        )}
        <Flex alignItems="flex-start" justifyContent="space-between" gap={5} wrap="wrap">
          <Section title={t('export.rows')}>
            <host.Radios
              label={t('export.rows')}
              name="rows"
              value={rows}
              options={scopes}
              disabled={running}
              onChange={setRows}
            />
          </Section>
          <Section title={t('export.format')}>
            <host.Radios
              label={t('export.format')}
              name="format"
              value={format}
              options={(['xlsx', 'csv'] as const).map((value) => ({
                value,
                label: t(`export.${value}`),
              }))}
              disabled={running}
              onChange={(value) => setFormat(value as typeof format)}
            />
          </Section>
        </Flex>
        {columns && (
          <Section title={t('columns.title')}>
            <Grid>
              {all.map((name) => (
                <host.Checkbox
                  key={name}
                  checked={chosen.includes(name)}
                  disabled={running}
                  onChange={(on) =>
                    setChosen(on ? [...chosen, name] : chosen.filter((each) => each !== name))
                  }
                >
                  {nameOf(name)}
                </host.Checkbox>
              ))}
            </Grid>
            {!columns.length && (
              <Typography variant="pi" textColor="danger600" role="alert">
                {t('export.noColumns')}
              </Typography>
            )}
          </Section>
        )}
      </Flex>
    </listHost.Dialog>
  );
}
