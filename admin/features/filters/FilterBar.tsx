import { TextButton } from '@strapi/design-system';
import { useState } from 'react';
import styled from 'styled-components';
import { useTranslation } from '../../lib/messages';
import type { ListPartProps } from '../Feature';
import { Filter } from './Filter';
import { useFilterValues } from './useFilterValues';
import { usePrefillOnLeaving } from './usePrefillOnLeaving';

const Row = styled.div`
  display: flex;
  flex-wrap: wrap;
  align-items: flex-end;
  gap: 8px 12px;

  > div {
    flex: 1 1 150px;
    max-width: 220px;
  }

  > button {
    height: 40px;
  }
`;

export function FilterBar({ list }: ListPartProps) {
  const { t } = useTranslation();
  const { fields, values, change, clear } = useFilterValues(list);
  // A filter keeps its helpers' values itself, and loses them when it gets a new key.
  const [clearings, setClearings] = useState(0);
  usePrefillOnLeaving(list, values);
  return (
    <Row role="group" aria-label={t('filters.title')}>
      {fields.map((field) => (
        <Filter
          key={`${field.name}/${clearings}`}
          {...{ list, field, values }}
          onChange={(value) => change(field.name, value)}
        />
      ))}
      {Object.values(values).some(Boolean) && (
        <TextButton
          type="button"
          onClick={() => {
            setClearings(clearings + 1);
            clear();
          }}
        >
          {t('filters.clear')}
        </TextButton>
      )}
    </Row>
  );
}
