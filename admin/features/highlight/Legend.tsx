import { Flex } from '@strapi/design-system';
import { HIGHLIGHT_PARAM } from '../../../core/api';
import { getOwn } from '../../../core/model/fields';
import { formatValue } from '../../../core/text/formatValue';
import { localize } from '../../../core/text/localize';
import { TIME_ZONE } from '../../lib/evalContext';
import { useTranslation } from '../../lib/messages';
import { Pill, Toggle } from '../../ui/elements';
import type { ListPartProps } from '../Feature';

/** Shows each label with its number of rows. Clicking a label keeps only the rows that have it. */
export function Legend({ list: { model, query, setQuery, totals } }: ListPartProps) {
  const counts = totals.data?.legend;
  const { t, language } = useTranslation();
  const labels = model.highlights.filter(
    ({ legend }, index) =>
      legend && model.highlights.findIndex((other) => other.legend === legend) === index,
  );
  const choose = (legend: string | undefined) => {
    // The list's own request must mean the same day by `$now` as the counts do.
    const usesNow = model.highlights.some(
      (rule) =>
        legend && rule.legend === legend && JSON.stringify(rule.when).includes('"kind":"now"'),
    );
    setQuery({ [HIGHLIGHT_PARAM]: legend, timeZone: usesNow ? TIME_ZONE : undefined });
  };
  return (
    <Flex role="group" aria-label={t('highlight.legend')} gap={1} wrap="wrap">
      {labels.map(({ legend = '', label, tone }) => {
        const active = query[HIGHLIGHT_PARAM] === legend;
        const count = counts && getOwn(counts, legend);
        return (
          <Toggle
            key={legend}
            aria-pressed={active}
            onClick={() => choose(active ? undefined : legend)}
          >
            <Pill $tone={tone}>{localize(label, language)}</Pill>{' '}
            {count !== undefined && formatValue(count, 'number', undefined, language)}
          </Toggle>
        );
      })}
    </Flex>
  );
}
