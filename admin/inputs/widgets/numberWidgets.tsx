import { Flex, Typography } from '@strapi/design-system';
import styled from 'styled-components';
import { columnLimits } from '../../../core/model/numberColumns';
import type { Tone } from '../../../core/schema/basics';
import { useTranslation } from '../../lib/messages';
import { Bar } from '../../ui/elements';
import { color, TONE_COLORS } from '../../ui/theme';
import { type BuiltInProps, isInput } from './BuiltInProps';
import { ClearButton } from './choiceWidgets';

/** Strapi keeps a big integer as text. */
const storable = ({ type }: BuiltInProps['field'], number: number) =>
  type === 'biginteger' ? BigInt(number).toString() : number;

const Range = styled.input`
  flex: 1;
  min-width: 0;
  height: 40px;
  accent-color: ${color('primary600')};
`;

export function Slider(props: BuiltInProps) {
  const { id, name, value, text, params, field, disabled, describedBy, onChange } = props;
  const { min = 0, max = 100, ...given } = params as Record<string, number | undefined>;
  // Each position is a value that the column holds, so that none is rounded when it is stored.
  const places = columnLimits(field)?.places ?? 20;
  const fit = (number: number) => Number(number.toFixed(places));
  const step =
    fit(given.step ?? (places ? Number(((max - min) / 100).toPrecision(12)) : 1)) ||
    fit(10 ** -places);
  return (
    <Flex gap={3}>
      <Range
        type="range"
        {...{ id, name, max, step, disabled }}
        min={fit(min)}
        value={Number(value ?? min)}
        aria-valuetext={text}
        aria-describedby={describedBy}
        onChange={(event) => onChange(storable(field, event.target.valueAsNumber))}
      />
      <Typography textColor="neutral800" fontWeight="bold">
        {text}
      </Typography>
      <ClearButton {...props} />
    </Flex>
  );
}

const Star = styled.label<{ $on: boolean }>`
  position: relative;
  padding: 0 1px;
  color: ${(props) => color(props.$on ? 'warning500' : 'neutral500')(props)};
  font-size: 20px;
  line-height: 24px;

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }

  &:has(:focus-visible) {
    outline: 2px solid ${color('primary600')};
  }
`;

export function Rating(props: BuiltInProps) {
  const { id, field, value, text, params, label, disabled, onChange } = props;
  const { t } = useTranslation();
  const max = Number(params.max ?? 5);
  const given = Math.round(Number(value ?? 0));
  const stars = Array.from({ length: max }, (_, index) => index + 1);
  if (!isInput(props)) {
    return (
      <span role="img" aria-label={t('widget.rating', { value: text, max })}>
        {stars.map((star) => (
          <Star key={star} as="span" $on={star <= given}>
            {star <= given ? '★' : '☆'}
          </Star>
        ))}
      </span>
    );
  }
  return (
    <Flex gap={3} minHeight="40px">
      <Flex role="radiogroup" aria-label={label}>
        {stars.map((star) => (
          <Star key={star} $on={star <= given}>
            <input
              type="radio"
              name={id}
              aria-label={t('widget.rating', { value: star, max })}
              checked={star === given}
              disabled={disabled}
              onChange={() => onChange(storable(field, star))}
            />
            <span aria-hidden>{star <= given ? '★' : '☆'}</span>
          </Star>
        ))}
      </Flex>
      <ClearButton {...props} />
    </Flex>
  );
}

export function Progress({ value, text, params, label }: BuiltInProps) {
  const { max = 100, tone } = params as { max?: number; tone?: Tone };
  return (
    <Flex gap={2}>
      <Bar
        role="meter"
        aria-label={label}
        aria-valuemin={0}
        aria-valuemax={max}
        aria-valuenow={Number(value)}
        aria-valuetext={text}
        $share={Number(value) / max}
        $color={tone ? TONE_COLORS[tone] : 'primary600'}
      />
      <Typography textColor="neutral800">{text}</Typography>
    </Flex>
  );
}
