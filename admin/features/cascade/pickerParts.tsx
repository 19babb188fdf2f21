import { host } from '#host';
import { Flex, TextButton, Typography } from '@strapi/design-system';
import styled from 'styled-components';
import type { TypeInfo } from '../../../core/api';
import { useRelationTexts } from '../../host/relationTexts';
import { EntryBox } from '../../inputs/EntryBox';
import { ChildrenLink } from '../../inputs/links';
import { useTranslation } from '../../lib/messages';
import { RequestError } from '../../ui/RequestError';
import { cascadesOf } from './CascadeController';
import { createChild, type NewChild } from './createChild';
import type { Notice } from './Notices';
import type { PickerState } from './usePicker';

/** This file holds the parts of a picker, which go into Strapi 5's field or into the plugin's own. */

interface PartProps {
  info: TypeInfo;
  picker: PickerState;
  disabled: boolean;
}

const SideBySide = styled.div`
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(160px, 100%), 1fr));
  gap: 8px 16px;
  width: 100%;
  margin-bottom: 8px;
`;

export function Helpers({ info, picker, disabled }: PartProps) {
  const { t } = useTranslation();
  const { helpers, main, session } = picker;
  if (disabled || !helpers.length) return null;
  return (
    <SideBySide>
      {helpers.map(({ path, label, request, parents, chosen }) => (
        <host.FormField
          key={path}
          id={session.elementId(path)}
          label={label}
          hint={t('picker.helper', { field: main?.label ?? '' })}
        >
          <EntryBox
            {...{ request, parents, chosen }}
            id={session.elementId(path)}
            uid={info.uid}
            placeholder={t('picker.any')}
            onPick={(entry, despite) => picker.pick(path, entry, despite)}
            onClear={() => picker.write(path, [])}
          />
        </host.FormField>
      ))}
    </SideBySide>
  );
}

interface BoxProps extends PartProps, Pick<NewChild, 'mainField' | 'openCreateForm'> {
  id: string;
  placeholder?: string;
  invalid?: boolean;
}

export function PickerBox({ info, picker, disabled, placeholder, id, invalid, ...form }: BoxProps) {
  const { t } = useTranslation();
  const say = useRelationTexts();
  const { main, failed, session, name, field } = picker;
  const create = {
    label: t(form.openCreateForm ? 'picker.create' : 'picker.createInTab', {
      type: main?.targetName ?? '',
    }),
    run: (text: string) =>
      picker.withRelation((child) => createChild(session, child, { ...form, field, text })),
  };
  const placeholderText = () => {
    if (!main) return failed ? '' : t('loading');
    return main.waiting ?? (placeholder || say('add'));
  };
  return (
    <EntryBox
      {...{ id, invalid }}
      uid={info.uid}
      request={main?.request ?? { picker: '', parents: [] }}
      parents={main?.parents ?? []}
      placeholder={placeholderText()}
      disabled={disabled || !main || Boolean(main.waiting)}
      create={info.creatable.includes(field.target ?? '') ? create : undefined}
      onPick={(entry, despite) => picker.pick(name, entry, despite)}
    />
  );
}

/** What comes under the linked entries. */
export function PickerNotes({
  picker,
  disabled,
  id,
}: Pick<BoxProps, 'picker' | 'disabled' | 'id'>) {
  const { t } = useTranslation();
  const { session, name, field, entryRef, count, notices, failed } = picker;
  const undo = (kind: Notice['kind']) =>
    picker.withRelation(({ key }) => {
      const cascades = cascadesOf(session);
      const change = cascades.notices.of(key).find((notice) => notice.kind === kind)?.undo;
      if (change) cascades.undo(change);
      // The button goes, and the search box is enabled again once the parent is back.
      void session
        .settled()
        .then(() => requestAnimationFrame(() => document.getElementById(id)?.focus()));
    });
  return (
    <>
      {failed && <RequestError message={t('picker.linksFailed')} retry={session.requests.retry} />}
      {disabled && field.many && field.widgets?.details && entryRef && name === field.name && (
        <ChildrenLink field={field} entryRef={entryRef} count={count} />
      )}
      {notices.map(({ kind, text, canUndo }) => (
        <Flex key={kind} gap={2} wrap="wrap" role={kind === 'unchecked' ? 'alert' : 'status'}>
          <Typography variant="pi" textColor={kind === 'cleared' ? 'neutral600' : 'warning700'}>
            {kind !== 'cleared' && <span aria-hidden>⚠ </span>}
            <span>{text}</span>
          </Typography>
          {canUndo && (
            <TextButton type="button" onClick={() => undo(kind)}>
              {t('picker.undo')}
            </TextButton>
          )}
          {kind === 'unchecked' && (
            <TextButton type="button" onClick={session.requests.retry}>
              {t('retry')}
            </TextButton>
          )}
        </Flex>
      ))}
    </>
  );
}
