import { host } from '#host';
import { Flex, TextButton } from '@strapi/design-system';
import { ArrowDown, ArrowUp, Cross } from '@strapi/icons';
import { useState } from 'react';
import styled from 'styled-components';
import type { Entry } from '../../../core/api';
import { entryPath } from '../../host/urls';
import { EntryStatus } from '../../inputs/EntryBox';
import { useTranslation } from '../../lib/messages';
import { linkStyles } from '../../ui/elements';
import { color, radius } from '../../ui/theme';

const SHOWN_AT_FIRST = 10;

const List = styled.ol`
  display: flex;
  flex-direction: column;
  gap: 4px;
`;

const Linked = styled.li<{ $disabled: boolean }>`
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: 50px;
  padding: 4px 16px;
  border: 1px solid ${color('neutral200')};
  border-radius: ${radius};
  background: ${(props) => color(props.$disabled ? 'neutral150' : 'neutral0')(props)};

  > a {
    flex: 0 1 auto;
    margin-inline-end: auto;
    ${linkStyles}
  }

  button:disabled,
  button[aria-disabled='true'] {
    background: none;
    opacity: 0.4;
  }
`;

interface Props {
  label: string;
  target: string;
  entries: Entry[];
  disabled: boolean;
  onChange(entries: Entry[]): void;
}

export function LinkedEntries({ label, target, entries, disabled, onChange }: Props) {
  const { t } = useTranslation();
  const [all, setAll] = useState(false);
  if (!entries.length) return null;
  // The latest links are the ones that an editor has just added.
  const skipped = all ? 0 : Math.max(entries.length - SHOWN_AT_FIRST, 0);
  const without = (entry: Entry) => entries.filter((other) => other !== entry);
  const move = (entry: Entry, to: number) => onChange(without(entry).toSpliced(to, 0, entry));
  return (
    <>
      {skipped > 0 && (
        <TextButton type="button" onClick={() => setAll(true)}>
          {t('picker.showAll', { count: entries.length })}
        </TextButton>
      )}
      <List aria-label={label}>
        {entries.map((entry, index) =>
          index < skipped ? null : (
            <Linked key={entry.ref} $disabled={disabled}>
              {/* A new tab keeps the form as it is. It needs its opener to inherit the session. */}
              <host.Link
                to={entryPath(target, entry.ref, entry.locale)}
                target="_blank"
                rel="opener"
              >
                {entry.label}
              </host.Link>
              <EntryStatus entry={entry} />
              {!disabled && (
                <Flex>
                  {entries.length > 1 && (
                    <>
                      <host.IconButton
                        label={t('picker.up', { entry: entry.label })}
                        disabled={index === 0}
                        onClick={() => move(entry, index - 1)}
                      >
                        <ArrowUp />
                      </host.IconButton>
                      <host.IconButton
                        label={t('picker.down', { entry: entry.label })}
                        disabled={index === entries.length - 1}
                        onClick={() => move(entry, index + 1)}
                      >
                        <ArrowDown />
                      </host.IconButton>
                    </>
                  )}
                  <host.IconButton
                    label={t('picker.remove', { entry: entry.label })}
                    onClick={() => onChange(without(entry))}
                  >
                    <Cross />
                  </host.IconButton>
                </Flex>
              )}
            </Linked>
          ),
        )}
      </List>
    </>
  );
}
