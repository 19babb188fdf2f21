import { host } from '#host';
import { Flex, Typography } from '@strapi/design-system';
import styled from 'styled-components';
import type { Entry, TypeInfo } from '../../core/api';
import type { Field } from '../../core/model/models';
import { rightsPath } from '../../core/model/components';
import { holderPath, isLocked } from '../form/fieldState';
import type { FormSession } from '../form/FormSession';
import { useSelected, useSession } from '../form/session';
import type { CellProps } from '../host/Host';
import { useText } from '../messages';
import { Failure } from '../ui/Failure';
import { ChildrenLink } from '../widgets/links';
import { createChild } from './createChild';
import { EntryBox } from './EntryBox';
import { LinkedEntries } from './LinkedEntries';
import { type Slot, viewpointOf } from './Links';
import { awaitedParent, inputId, parentLabel, pickerLabel } from './pickers';

const SideBySide = styled.div`
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(200px, 100%), 1fr));
  align-items: start;
  gap: 16px;
`;

/** What a picker shows, as plain data. */
function describe({ formContext, cascades }: FormSession, slot: Slot) {
  if (!formContext) return undefined;
  const { picker, path, entries, parents } = slot;
  const awaited = awaitedParent(slot);
  const { rights } = formContext.info;
  const seen =
    awaited &&
    rights[formContext.form.view === 'create' ? 'create' : 'read'].includes(
      rightsPath(picker.componentPath.slice(0, awaited.depth), awaited.field),
    );
  return {
    path,
    entries,
    label: pickerLabel(formContext, picker),
    request: { picker: picker.key, parents, ...viewpointOf(formContext) },
    waiting:
      awaited &&
      formContext.t(seen ? 'picker.waiting' : 'picker.blind', {
        parent: parentLabel(formContext, picker, awaited),
      }),
    notice: cascades.notices.get(slot.key),
    targetName: picker.targetName,
  };
}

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
}: CellProps & { info: TypeInfo; field: Field }) {
  const { t } = useText();
  const session = useSession();
  const { own, helpers, failed, locked, entryRef } = useSelected((now) => {
    const slots = [...now.links.slots.values()];
    const slot = now.links.at(name);
    return {
      own: slot && describe(now, slot),
      helpers: slots
        .filter(({ path }) => path.startsWith(`${name}~`))
        .flatMap((helper) => describe(now, helper) ?? []),
      failed: now.links.failed,
      locked: isLocked(now, holderPath(name, field.name), field),
      entryRef: now.formContext?.form.ref,
    };
  });
  const disabled = props.disabled || locked;
  const entries = own?.entries ?? [];
  const id = inputId(session, name);
  const target = field.target ?? '';
  const act = (
    path: string,
    action: (slot: Slot, formContext: NonNullable<FormSession['formContext']>) => void,
  ) => {
    const slot = session.links.at(path);
    if (slot && session.formContext && session.links.ready) action(slot, session.formContext);
  };
  const write = (path: string, next: Entry[]) =>
    act(path, (slot, formContext) => session.links.write(formContext, slot, next));
  const create = {
    label: t('picker.create', { type: own?.targetName ?? '' }),
    run: () => act(name, (slot, { form }) => createChild(session.links, slot, form.locale)),
  };

  return (
    <SideBySide>
      {(disabled ? [] : helpers).map((helper) => (
        <host.Shell
          key={helper.path}
          id={inputId(session, helper.path)}
          label={helper.label}
          hint={t('picker.helper', { field: label })}
        >
          <EntryBox
            id={inputId(session, helper.path)}
            uid={info.uid}
            request={helper.request}
            chosen={helper.entries[0]?.label}
            placeholder={t('picker.any')}
            onPick={(entry) => write(helper.path, [entry])}
            onClear={() => write(helper.path, [])}
          />
        </host.Shell>
      ))}
      <Flex direction="column" alignItems="stretch" gap={3} minWidth={0} data-annotations-input>
        <host.Shell
          {...{ id, name, labelAction, hint, error, required }}
          label={entries.length ? `${label} (${entries.length})` : label}
        >
          <EntryBox
            id={id}
            uid={info.uid}
            request={own?.request ?? { picker: '', parents: [] }}
            except={entries}
            placeholder={
              own ? (own.waiting ?? (placeholder || t('picker.add'))) : failed ? '' : t('loading')
            }
            disabled={disabled || !own || Boolean(own.waiting)}
            invalid={Boolean(error)}
            create={info.creatable.includes(target) ? create : undefined}
            onPick={(entry) => write(name, field.many ? [...entries, entry] : [entry])}
          />
        </host.Shell>
        {failed && (
          <Failure
            message={t('picker.linksFailed')}
            retry={() => session.formContext && session.links.retry(session.formContext)}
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
        {own?.notice && (
          <Typography
            variant="pi"
            role="status"
            textColor={own.notice.kind === 'misfit' ? 'warning700' : 'neutral600'}
          >
            {own.notice.kind === 'misfit' && <span aria-hidden>⚠ </span>}
            {own.notice.text}
          </Typography>
        )}
      </Flex>
    </SideBySide>
  );
}
