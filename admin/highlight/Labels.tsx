import { Flex } from '@strapi/design-system';
import type { Model } from '../../core/model/models';
import { localize } from '../../core/text';
import { useAnswer } from '../api';
import { useSelected } from '../form/session';
import { useText } from '../messages';
import { labelOf, rootOf, typeInfo } from '../types';
import { Pill } from '../ui/elements';

/** The labels of the rules that match. A rule without one is named by its tone, so that colour is never the only sign. */
export function Labels({ model, ids = [] }: { model: Model; ids?: number[] }) {
  const { say, language } = useText();
  const rules = model.highlights.filter(({ id }) => ids.includes(id));
  const labelled = rules.map(({ label, tone, cell }) => {
    const fallback = cell
      ? say('totals.of', { field: labelOf(model, cell, language), figure: say(`tone.${tone}`) })
      : say(`tone.${tone}`);
    return { tone, text: localize(label, language) ?? fallback };
  });
  return (
    <>
      {labelled
        .filter(({ text }, index) => labelled.findIndex((other) => other.text === text) === index)
        .map(({ tone, text }) => (
          <Pill key={text} $tone={tone}>
            {text}
          </Pill>
        ))}
    </>
  );
}

/** The saved entry's labels, beside its form. */
export function EntryLabels() {
  const { say } = useText();
  const {
    uid = '',
    rowId,
    revision,
  } = useSelected(({ scene }) => ({
    uid: scene?.form.uid,
    rowId: scene?.form.rowId,
    revision: scene?.form.revision,
  }));
  const info = typeInfo(uid);
  const model = info && rootOf(info);
  const { data } = useAnswer(
    uid,
    'rows',
    rowId && model?.highlights.length ? { ids: [rowId] } : undefined,
    { version: revision },
  );
  const ids = data?.rows[String(rowId)]?.highlights;
  if (!model || !ids?.length) return null;
  return (
    <Flex
      role="group"
      aria-label={say('highlight.column')}
      gap={1}
      wrap="wrap"
      width="100%"
      paddingTop={1}
      paddingBottom={1}
    >
      <Labels model={model} ids={ids} />
    </Flex>
  );
}
