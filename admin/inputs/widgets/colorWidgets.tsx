import { host } from '#host';
import { Box, Flex, Typography } from '@strapi/design-system';
import styled from 'styled-components';
import { listOf } from '../../../core/model/fields';
import type { Tone } from '../../../core/schema/basics';
import { useTranslation } from '../../lib/messages';
import { Pill } from '../../ui/elements';
import { color, radius } from '../../ui/theme';
import { isSame } from '../Choice';
import { type BuiltInProps, isInput } from './BuiltInProps';

export function Badge({ field, value, text, listed, params, view }: BuiltInProps) {
  return (
    <Flex gap={1} wrap={view === 'list' ? 'nowrap' : 'wrap'}>
      {listOf(value).map((each) => {
        const choice = listed.find((candidate) => isSame(field, candidate.value, each));
        return (
          <Pill
            key={String(each)}
            $tone={choice?.tone ?? (params.tone as Tone | undefined) ?? 'muted'}
          >
            {choice?.label ?? (Array.isArray(value) ? String(each) : text)}
          </Pill>
        );
      })}
    </Flex>
  );
}

const Swatch = styled.span`
  width: 16px;
  height: 16px;
  border: 1px solid ${color('neutral300')};
  border-radius: 50%;
`;

const ColorInput = styled.input`
  width: 40px;
  height: 40px;
  padding: 4px;
  border: 1px solid ${color('neutral200')};
  border-radius: ${radius};
  background: ${color('neutral0')};
  cursor: pointer;
`;

export function Color(props: BuiltInProps) {
  const { id, name, value, text, label, placeholder, disabled, describedBy, onChange } = props;
  const { t } = useTranslation();
  // Stored text goes into a style only if it is a colour and nothing else.
  const hex = /^#([\da-f]{3}){1,2}$/i.test(String(value))
    ? String(value).replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3')
    : undefined;
  if (!isInput(props)) {
    return (
      <Flex gap={2}>
        {hex && <Swatch style={{ background: hex }} />}
        <Typography textColor="neutral800">{text}</Typography>
      </Flex>
    );
  }
  return (
    <Flex gap={2}>
      <Box flex="1">
        <host.Input
          {...{ id, name, disabled }}
          placeholder={placeholder || '#4945ff'}
          aria-describedby={describedBy}
          value={String(value ?? '')}
          onChange={({ target }) => onChange(target.value || null)}
        />
      </Box>
      <ColorInput
        type="color"
        aria-label={t('widget.pickColor', { label })}
        disabled={disabled}
        value={hex ?? '#000000'}
        onChange={({ target }) => onChange(target.value)}
      />
    </Flex>
  );
}
