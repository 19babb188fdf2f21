import { Box, Flex, SingleSelect, SingleSelectOption, Typography } from '@strapi/design-system';
import styled from 'styled-components';
import { BREAKDOWN_PARAM, FIGURE_PARAM } from '../../../core/api/listUrl';
import type { Subtotal } from '../../../core/model/models';
import { figureLabel, inSentence, subtotalLabel } from '../../../core/text/figures';
import { type List, openTotal, ROW_COUNT } from '../../list/List';
import { useWording } from '../../list/useWording';
import { Bars } from './Bars';

/**
 * A select moves its chosen option's content into its button, where bare text would not survive the
 * browser's translation. A click there must reach the button, and not the option that it came from.
 */
const OptionText = styled.span`
  pointer-events: none;
`;

/** The panel's heading is a sentence of two selects, such as "Total freight by shipper". */
export function Breakdown({ list, subtotal }: { list: List; subtotal: Subtotal }) {
  const { model, replaceQuery } = list;
  const wording = useWording(model);
  const { t, language } = wording;
  const total = openTotal(list);
  const countsRows = model.totals.some(({ field, where }) => !field && !where);
  const select = (param: string, label: string, value: string, options: string[][]) => (
    <SingleSelect
      aria-label={label}
      size="S"
      value={value}
      onChange={(next: string | number) => replaceQuery({ [param]: next })}
    >
      {options.map(([key = '', text]) => (
        <SingleSelectOption key={key} value={key}>
          <OptionText>{text}</OptionText>
        </SingleSelectOption>
      ))}
    </SingleSelect>
  );
  return (
    <Box
      role="region"
      aria-label={t('breakdown.title')}
      background="neutral0"
      borderColor="neutral150"
      shadow="tableShadow"
      hasRadius
      padding={3}
    >
      <Flex gap={2} wrap="wrap" paddingBottom={2} paddingLeft={2}>
        {select(
          FIGURE_PARAM,
          t('breakdown.figure'),
          String(total?.id ?? ROW_COUNT),
          [...model.totals, ...(countsRows && total ? [] : [undefined])].map((each) => [
            String(each?.id ?? ROW_COUNT),
            figureLabel(model, each, wording, true),
          ]),
        )}
        <Typography textColor="neutral600">{t('breakdown.by')}</Typography>
        {select(
          BREAKDOWN_PARAM,
          t('breakdown.groups'),
          subtotal.key,
          model.subtotals.map((each) => [
            each.key,
            inSentence(subtotalLabel(each, wording), language),
          ]),
        )}
      </Flex>
      <Bars key={`${subtotal.key} ${total?.id}`} {...{ list, subtotal, total }} />
    </Box>
  );
}
