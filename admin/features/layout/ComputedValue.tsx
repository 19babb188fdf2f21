import { host } from '#host';
import { useCallback, useId, useMemo } from 'react';
import { createPortal } from 'react-dom';
import { compute } from '../../../core/conditions/compute';
import type { Path } from '../../../core/model/conditions';
import { getOwn } from '../../../core/model/fields';
import { computedField } from '../../../core/model/formFields';
import type { Computed, Model, Models } from '../../../core/model/models';
import { expressionReads } from '../../../core/model/trees';
import { dataAt } from '../../form/fieldState';
import type { FormSession } from '../../form/FormSession';
import { pathIn } from '../../form/paths';
import { useSessionSelector } from '../../form/useSession';
import { useChoices } from '../../inputs/useChoices';
import { widgetFor } from '../../inputs/widgets/registry';
import { useTranslation } from '../../lib/messages';
import { labelOf } from '../../lib/typeInfo';
import { ReadOnlyValue } from '../../ui/elements';
import type { InCellProps } from './LayoutProps';

function leavesEntry(
  models: Models,
  model: Model | undefined,
  [name = '', ...rest]: Path,
): boolean {
  const field = getOwn(model?.fields ?? {}, name);
  if (field?.type !== 'component') return field?.type === 'relation';
  return leavesEntry(models, getOwn(models, field.target ?? ''), rest);
}

/** Draws a computed value into its empty cell, from the form as it is now. */
export function ComputedValue({ plan: { info, model }, itemPath, name, cell }: InCellProps) {
  const { t, language } = useTranslation();
  const id = useId();
  const computed = model.computed.find((each) => each.name === name) as Computed;
  const { expression } = computed;
  const field = useMemo(() => computedField(computed), [computed]);
  const readsLinks = useMemo(
    () => expressionReads(expression).some((path) => leavesEntry(info.models, model, path)),
    [expression, info, model],
  );
  const value = useSessionSelector(
    useCallback(
      (session: FormSession) => {
        const evalContext = session.formContext?.viewContext.evalContext;
        // No value is better than one that leaves out some of the linked entries.
        if (!evalContext || (readsLinks && !session.relations.hasLinkedData)) return undefined;
        return compute(expression, dataAt(session, itemPath), evalContext)?.toFixed();
      },
      [expression, itemPath, readsLinks],
    ),
  );

  const { toText } = useChoices(info.uid, field);
  const label = labelOf(model, name, language);
  const widget = widgetFor(field, 'details');
  const isYesOrNo = value && expression.kind === 'truth' && !field.format && !widget;
  const text = isYesOrNo ? t(value === '1' ? 'yes' : 'no') : toText(value);
  return createPortal(
    <host.FormField {...{ id, label }}>
      <ReadOnlyValue id={id} role="group" aria-label={label}>
        {widget && value ? (
          <widget.Component
            {...{ field, value, text, label }}
            id={`${id}-widget`}
            view="details"
            widget={widget.name}
            params={widget.params}
            name={pathIn(itemPath, name)}
            choices={[]}
            listed={[]}
            disabled
            invalid={false}
            required={false}
            onChange={() => undefined}
          />
        ) : (
          text
        )}
      </ReadOnlyValue>
    </host.FormField>,
    cell,
  );
}
