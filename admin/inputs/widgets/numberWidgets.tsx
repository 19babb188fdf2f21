import { host } from '#host';
import { Flex, Typography } from '@strapi/design-system';
import { useState } from 'react';
import styled from 'styled-components';
import { toBig } from '../../../core/conditions/canonical';
import type { Tone } from '../../../core/schema/basics';
import { intlLanguage } from '../../../core/text/localize';
import { useTranslation } from '../../lib/messages';
import { Bar } from '../../ui/elements';
import { color, TONE_COLORS } from '../../ui/theme';
import { formatOf } from '../formatOf';
import { type BuiltInProps, isInput } from './BuiltInProps';
import { ClearButton } from './choiceWidgets';

const Range = styled.input`
  flex: 1;
  min-width: 0;
  height: 40px;
  accent-color: ${color('primary600')};
`;

export function Slider(props: BuiltInProps) {
  const { id, name, value, text, params, field, disabled, describedBy, onChange } = props;
  const {
    min = 0,
    max = 100,
    step = field.type === 'integer' ? 1 : (max - min) / 100,
  } = params as Record<string, number | undefined>;
  return (
    <Flex gap={3}>
      <Range
        type="range"
        {...{ id, name, min, max, step, disabled }}
        value={Number(value ?? min)}
        aria-valuetext={text}
        aria-describedby={describedBy}
        onChange={(event) => onChange(event.target.valueAsNumber)}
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
  const { id, value, params, label, disabled, onChange } = props;
  const { t } = useTranslation();
  const max = Number(params.max ?? 5);
  const given = Math.round(Number(value ?? 0));
  const stars = Array.from({ length: max }, (_, index) => index + 1);
  if (!isInput(props)) {
    return (
      <span role="img" aria-label={t('widget.rating', { value: given, max })}>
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
              onChange={() => onChange(star)}
            />
            <span aria-hidden>{star <= given ? '★' : '☆'}</span>
          </Star>
        ))}
      </Flex>
      <ClearButton {...props} />
    </Flex>
  );
}

/** A number with a sign beside it; `scale` is how many times the stored value is shown. */
function SignedNumber({
  sign,
  after,
  scale,
  digits = 0,
  ...props
}: BuiltInProps & { sign: string; after?: boolean; scale: number; digits?: number }) {
  const { id, name, value, text, placeholder, disabled, describedBy, onChange } = props;
  // What is typed is kept while the editor is in the field, or "1.0" would turn into "1".
  const [typed, setTyped] = useState<string>();
  if (!isInput(props)) return <Typography textColor="neutral800">{text}</Typography>;
  const shown = toBig(value)?.times(scale);
  const mark = <Typography textColor="neutral600">{sign}</Typography>;
  return (
    <host.Input
      {...{ id, name, placeholder, disabled }}
      {...(after ? { endAction: mark } : { startAction: mark })}
      type="number"
      step="any"
      aria-describedby={describedBy}
      value={typed ?? shown?.toFixed(shown.round(digits).eq(shown) ? digits : undefined) ?? ''}
      onBlur={() => setTyped(undefined)}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(toBig(target.value)?.div(scale).toNumber() ?? null);
      }}
    />
  );
}

export function Currency(props: BuiltInProps) {
  const { language } = useTranslation();
  const parts = new Intl.NumberFormat(intlLanguage(language), {
    style: 'currency',
    currency: formatOf(props.field)?.currency,
  }).formatToParts(1);
  const at = parts.findIndex(({ type }) => type === 'currency');
  return (
    <SignedNumber
      {...props}
      sign={parts[at]?.value ?? ''}
      after={at > 0}
      scale={1}
      digits={parts.find(({ type }) => type === 'fraction')?.value.length}
    />
  );
}

export const Percent = (props: BuiltInProps) => (
  <SignedNumber {...props} sign="%" after scale={props.params.whole === 100 ? 1 : 100} />
);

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
