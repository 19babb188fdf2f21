import styled from 'styled-components';
import { HIGHLIGHT_PARAM, itemsIn } from '../../../core/api/listUrl';
import { getOwn } from '../../../core/model/fields';
import { formatValue } from '../../../core/text/formatValue';
import { localize } from '../../../core/text/localize';
import { useListText } from '../../lib/messages/useListText';
import { Pill, Toggle } from '../../ui/elements';
import type { ListPartProps } from '../Feature';

const LegendToggle = styled(Toggle)`
  height: 32px;
  padding: 0 6px 0 4px;
`;

/** Shows each label with its number of rows. The list keeps the rows that have any of the chosen labels. */
export function Legend({ list: { model, query, setQuery, totals } }: ListPartProps) {
  const counts = totals.data?.legend;
  const { t, language } = useListText();
  const labels = model.highlights.filter(
    ({ legend }, index) =>
      legend && model.highlights.findIndex((other) => other.legend === legend) === index,
  );
  const chosen = itemsIn(query[HIGHLIGHT_PARAM]);
  const toggle = (legend: string) => {
    const next = chosen.includes(legend)
      ? chosen.filter((each) => each !== legend)
      : [...chosen, legend];
    setQuery({ [HIGHLIGHT_PARAM]: next.join(',') || undefined });
  };
  return (
    <div role="group" aria-label={t('highlight.legend')}>
      {labels.map(({ legend = '', label, tone }) => {
        const count = counts && getOwn(counts, legend);
        return (
          <LegendToggle
            key={legend}
            aria-pressed={chosen.includes(legend)}
            onClick={() => toggle(legend)}
          >
            <Pill $tone={tone}>{localize(label, language)}</Pill>{' '}
            {count !== undefined && formatValue(count, 'number', undefined, language)}
          </LegendToggle>
        );
      })}
    </div>
  );
}
