import { host } from '#host';
import { Flex, Typography } from '@strapi/design-system';
import styled from 'styled-components';
import type { Entry } from '../../../core/api';
import { rightsPath } from '../../../core/model/components';
import { isLocked } from '../../form/fieldState';
import { type FormContext, localeAndStatus } from '../../form/FormContext';
import type { Relation } from '../../form/FormRelations';
import type { FormSession } from '../../form/FormSession';
import { itemPathOf } from '../../form/paths';
import { useSession, useSessionSelector } from '../../form/useSession';
import type { FieldCellProps } from '../../host/Extensions';
import { EntryBox } from '../../inputs/EntryBox';
import { ChildrenLink } from '../../inputs/links';
import { awaitedParent } from '../../lib/cascadeRules';
import { useTranslation } from '../../lib/messages';
import { RequestError } from '../../ui/RequestError';
import { cascadesOf } from './CascadeController';
import { createChild } from './createChild';
import { LinkedEntries } from './LinkedEntries';
import { parentLabel, pickerLabel } from './pickerLabels';

const SideBySide = styled.div`
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(200px, 100%), 1fr));
  align-items: start;
  gap: 16px;
`;

/** Gives what a picker shows, as plain data. */
function describePicker(session: FormSession, { key, picker, path, entries, parents }: Relation) {
  const { formContext } = session;
  if (!formContext) return undefined;
  const awaited = awaitedParent(picker, parents);
  const granted = formContext.info.rights[formContext.form.view === 'create' ? 'create' : 'read'];
  const maySeeParent =
    awaited &&
    granted.includes(rightsPath(picker.componentPath.slice(0, awaited.depth), awaited.field));
  return {
    path,
    entries,
    label: pickerLabel(formContext, picker),
    request: { picker: picker.key, parents, ...localeAndStatus(formContext) },
    waiting:
      awaited &&
      formContext.t(maySeeParent ? 'picker.waiting' : 'picker.blind', {
        parent: parentLabel(formContext, picker, awaited),
      }),
    notice: cascadesOf(session).notices.get(key),
    targetName: picker.targetName,
  };
}

/**
 * The input of a relation: its helpers, a search box that its parents narrow, and its linked
 * entries.
 */
export function PickerInput({
  info,
  field,
  name,
  label,
  hint,
  placeholder,
  labelAction,
  required,
  error,
  ...props
}: FieldCellProps) {
  const { t } = useTranslation();
  const session = useSession();
  const { relations } = session;
  const { main, helpers, failed, locked, entryRef } = useSessionSelector(() => {
    const relation = relations.atPath(name);
    return {
      main: relation && describePicker(session, relation),
      helpers: relations
        .all()
        .filter(({ path }) => path.startsWith(`${name}~`))
        .flatMap((helper) => describePicker(session, helper) ?? []),
      failed: relations.failed,
      locked: isLocked(session, itemPathOf(name, field.name), field),
      entryRef: session.formContext?.form.ref,
    };
  });
  const disabled = props.disabled || locked;
  const entries = main?.entries ?? [];
  const id = session.elementId(name);
  const target = field.target ?? '';
  const whenReady = (
    path: string,
    action: (relation: Relation, formContext: FormContext) => void,
  ) => {
    const relation = relations.atPath(path);
    if (relation && session.formContext && relations.ready) action(relation, session.formContext);
  };
  const write = (path: string, next: Entry[]) =>
    whenReady(path, (relation, formContext) => relations.write(formContext, relation, next));
  const create = {
    label: t('picker.create', { type: main?.targetName ?? '' }),
    run: () =>
      whenReady(name, (relation, { form }) => createChild(relations, relation, form.locale)),
  };
  const placeholderText = () => {
    if (!main) return failed ? '' : t('loading');
    return main.waiting ?? (placeholder || t('picker.add'));
  };

  return (
    <SideBySide>
      {(disabled ? [] : helpers).map((helper) => (
        <host.FormField
          key={helper.path}
          id={session.elementId(helper.path)}
          label={helper.label}
          hint={t('picker.helper', { field: label })}
        >
          <EntryBox
            id={session.elementId(helper.path)}
            uid={info.uid}
            request={helper.request}
            chosen={helper.entries[0]?.label}
            placeholder={t('picker.any')}
            onPick={(entry) => write(helper.path, [entry])}
            onClear={() => write(helper.path, [])}
          />
        </host.FormField>
      ))}
      <Flex direction="column" alignItems="stretch" gap={3} minWidth={0} data-annotations-input>
        <host.FormField
          {...{ id, name, labelAction, hint, error, required }}
          label={entries.length ? `${label} (${entries.length})` : label}
        >
          <EntryBox
            id={id}
            uid={info.uid}
            request={main?.request ?? { picker: '', parents: [] }}
            except={entries}
            placeholder={placeholderText()}
            disabled={disabled || !main || Boolean(main.waiting)}
            invalid={Boolean(error)}
            create={info.creatable.includes(target) ? create : undefined}
            onPick={(entry) => write(name, field.many ? [...entries, entry] : [entry])}
          />
        </host.FormField>
        {failed && (
          <RequestError
            message={t('picker.linksFailed')}
            retry={() => session.formContext && relations.retry(session.formContext)}
          />
        )}
        <LinkedEntries
          {...{ label, target, entries, disabled }}
          onChange={(next) => {
            write(name, next);
            if (next.length < entries.length) document.getElementById(id)?.focus();
          }}
        />
        {disabled && field.many && field.widgets?.details && entryRef && name === field.name && (
          <ChildrenLink field={field} entryRef={entryRef} count={entries.length} />
        )}
        {main?.notice && (
          <Typography
            variant="pi"
            role="status"
            textColor={main.notice.kind === 'misfit' ? 'warning700' : 'neutral600'}
          >
            {main.notice.kind === 'misfit' && <span aria-hidden>⚠ </span>}
            {main.notice.text}
          </Typography>
        )}
      </Flex>
    </SideBySide>
  );
}
