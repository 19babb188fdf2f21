import { host } from '#host';
import { Flex, Typography } from '@strapi/design-system';
import styled from 'styled-components';
import type { Entry, TypeInfo } from '../../../core/api';
import type { Field } from '../../../core/model/models';
import { rightsPath } from '../../../core/model/components';
import { itemPathOf, isLocked } from '../../form/fieldState';
import type { FormSession } from '../../form/FormSession';
import { useSessionSelector, useSession } from '../../form/useSession';
import type { CellProps } from '../../host/Host';
import { useTranslation } from '../../lib/messages';
import { RequestError } from '../../ui/RequestError';
import { ChildrenLink } from '../../inputs/widgets/linkWidgets';
import { createChild } from './createChild';
import { EntryBox } from '../../inputs/EntryBox';
import { LinkedEntries } from './LinkedEntries';
import { type Relation, localeAndStatus } from '../../form/FormRelations';
import { awaitedParent, elementId, parentLabel, pickerLabel } from './pickerLabels';

const SideBySide = styled.div`
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(200px, 100%), 1fr));
  align-items: start;
  gap: 16px;
`;

/** What a picker shows, as plain data. */
function describe({ formContext, cascades }: FormSession, relation: Relation) {
  if (!formContext) return undefined;
  const { picker, path, entries, parents } = relation;
  const awaited = awaitedParent(relation);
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
    request: { picker: picker.key, parents, ...localeAndStatus(formContext) },
    waiting:
      awaited &&
      formContext.t(seen ? 'picker.waiting' : 'picker.blind', {
        parent: parentLabel(formContext, picker, awaited),
      }),
    notice: cascades.notices.get(relation.key),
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
  const { t } = useTranslation();
  const session = useSession();
  const { own, helpers, failed, locked, entryRef } = useSessionSelector((now) => {
    const relations = [...now.links.relations.values()];
    const relation = now.links.at(name);
    return {
      own: relation && describe(now, relation),
      helpers: relations
        .filter(({ path }) => path.startsWith(`${name}~`))
        .flatMap((helper) => describe(now, helper) ?? []),
      failed: now.links.failed,
      locked: isLocked(now, itemPathOf(name, field.name), field),
      entryRef: now.formContext?.form.ref,
    };
  });
  const disabled = props.disabled || locked;
  const entries = own?.entries ?? [];
  const id = elementId(session, name);
  const target = field.target ?? '';
  const act = (
    path: string,
    action: (relation: Relation, formContext: NonNullable<FormSession['formContext']>) => void,
  ) => {
    const relation = session.links.at(path);
    if (relation && session.formContext && session.links.ready)
      action(relation, session.formContext);
  };
  const write = (path: string, next: Entry[]) =>
    act(path, (relation, formContext) => session.links.write(formContext, relation, next));
  const create = {
    label: t('picker.create', { type: own?.targetName ?? '' }),
    run: () => act(name, (relation, { form }) => createChild(session.links, relation, form.locale)),
  };

  return (
    <SideBySide>
      {(disabled ? [] : helpers).map((helper) => (
        <host.Field
          key={helper.path}
          id={elementId(session, helper.path)}
          label={helper.label}
          hint={t('picker.helper', { field: label })}
        >
          <EntryBox
            id={elementId(session, helper.path)}
            uid={info.uid}
            request={helper.request}
            chosen={helper.entries[0]?.label}
            placeholder={t('picker.any')}
            onPick={(entry) => write(helper.path, [entry])}
            onClear={() => write(helper.path, [])}
          />
        </host.Field>
      ))}
      <Flex direction="column" alignItems="stretch" gap={3} minWidth={0} data-annotations-input>
        <host.Field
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
        </host.Field>
        {failed && (
          <RequestError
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
