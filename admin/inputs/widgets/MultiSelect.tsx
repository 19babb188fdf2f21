import { Flex } from '@strapi/design-system';
import { Cross } from '@strapi/icons';
import styled from 'styled-components';
import type { Scalar } from '../../../core/model/conditions';
import { listOf } from '../../../core/model/fields';
import { useTranslation } from '../../lib/messages';
import { PlainButton } from '../../ui/elements';
import { color, radius } from '../../ui/theme';
import { isSame } from '../Choice';
import { ChoiceSearch } from '../ChoiceSearch';
import { type BuiltInProps, isInput } from './BuiltInProps';
import { useChoicesWithStored } from './choiceWidgets';
import { Badge } from './colorWidgets';

/** The design system's Tag is a submit button on Strapi 4, and takes other props on Strapi 5. */
const Tag = styled(PlainButton)`
  display: inline-flex;
  align-items: center;
  gap: 8px;
  max-width: 100%;
  padding: 5px 10px;
  border: 1px solid ${color('primary200')};
  border-radius: ${radius};
  background: ${color('primary100')};
  color: ${color('primary600')};
  font-size: 12px;
  font-weight: 600;
  line-height: 16px;
  overflow-wrap: anywhere;

  svg {
    flex: none;
    width: 10px;
    height: 10px;
  }

  path {
    fill: currentColor;
  }
`;

function MultiSelectInput(props: BuiltInProps) {
  const { id, field, value, label, placeholder, disabled, invalid, onChange } = props;
  const { t } = useTranslation();
  const choices = useChoicesWithStored(props);
  const chosen = listOf(value as Scalar);
  const isChosen = (candidate: Scalar) => chosen.some((each) => isSame(field, each, candidate));
  const remove = (index: number) => {
    onChange(chosen.filter((_, other) => other !== index));
    document.getElementById(id)?.focus();
  };
  return (
    <Flex direction="column" alignItems="stretch" gap={2}>
      <ChoiceSearch
        {...{ id, disabled, invalid }}
        choices={choices.filter((choice) => !isChosen(choice.value))}
        other={(text) => (field.values?.allowOther && !isChosen(text) ? text : undefined)}
        placeholder={placeholder || t('picker.choose')}
        onPick={(picked) => onChange([...chosen, picked])}
      />
      {chosen.length > 0 && (
        <Flex role="group" aria-label={label} wrap="wrap" gap={1}>
          {chosen.map((each, index) => {
            const text = choices.find((choice) => isSame(field, choice.value, each))?.label ?? '';
            return (
              <Tag
                key={index}
                aria-label={t('picker.remove', { entry: text })}
                disabled={disabled}
                onClick={() => remove(index)}
              >
                {text}
                <Cross aria-hidden />
              </Tag>
            );
          })}
        </Flex>
      )}
    </Flex>
  );
}

/** Picks several values from a list by searching it. They are stored in the order of picking. */
export const MultiSelect = (props: BuiltInProps) =>
  isInput(props) ? <MultiSelectInput {...props} /> : <Badge {...props} />;
