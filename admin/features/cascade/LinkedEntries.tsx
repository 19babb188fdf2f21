import { host } from '#host';
import { TextButton, VisuallyHidden } from '@strapi/design-system';
import { Cross, Drag } from '@strapi/icons';
import { useEffect, useId, useRef, useState } from 'react';
import styled from 'styled-components';
import type { Entry } from '../../../core/api';
import { LINKS_PAGE_SIZE } from '../../../core/api/links';
import type { Relation } from '../../form/FormRelations';
import { useSessionSelector } from '../../form/useSession';
import { useRelationTexts } from '../../host/relationTexts';
import { entryPath } from '../../host/urls';
import { EntryStatus } from '../../inputs/EntryBox';
import { entryLabel } from '../../lib/entryLabel';
import { useTranslation } from '../../lib/messages';
import { linkStyles } from '../../ui/elements';
import { color, focusRing, radius } from '../../ui/theme';
import type { PickerState } from './usePicker';
import { useReorder } from './useReorder';

/** As in Strapi's own field, the last links are shown first, and Load More adds as many again. */
const STEP = 5;
const ROW_HEIGHT = 50;
const GAP = 4;

const List = styled.ol`
  display: flex;
  flex-direction: column;
  gap: ${GAP}px;
  max-height: ${(STEP + 0.5) * (ROW_HEIGHT + GAP)}px;
  overflow-y: auto;
`;

const Linked = styled.li<{ $disabled: boolean; $movable: boolean; $grabbed: boolean }>`
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  height: ${ROW_HEIGHT}px;
  padding: 4px 12px 4px ${({ $movable }) => ($movable ? 8 : 16)}px;
  border: 1px solid ${color('neutral200')};
  border-radius: ${radius};
  background: ${(props) => color(props.$disabled ? 'neutral150' : 'neutral0')(props)};
  ${({ $movable }) => $movable && 'cursor: all-scroll; user-select: none;'}
  ${(props) =>
    props.$grabbed &&
    `border: 1px dashed ${color('primary600')(props)}; background: ${color('primary100')(props)};`}

  > a {
    flex: 0 1 auto;
    margin-inline-end: auto;
    ${linkStyles}
  }
`;

const Handle = styled.div`
  display: flex;
  flex: none;
  padding: 10px;
  border-radius: ${radius};
  touch-action: none;
  ${focusRing}

  svg {
    width: 12px;
    height: 12px;
  }

  path {
    fill: ${color('neutral500')};
  }
`;

/** Counts the links at the start of the list that are not shown yet. */
function countHidden({ saved, entries }: Relation, shownSaved: number) {
  const linked = new Set(entries.map(({ ref }) => ref));
  const earlier = saved.filter(({ ref }) => linked.has(ref)).slice(0, -shownSaved);
  return earlier.length;
}

interface Props {
  label: string;
  picker: PickerState;
  disabled: boolean;
  onRemoved(): void;
}

export function LinkedEntries({ label, picker, disabled, onRemoved }: Props) {
  const { t } = useTranslation();
  const say = useRelationTexts();
  const { name, field, session, withRelation } = picker;
  const instructions = useId();
  const [shownSaved, setShownSaved] = useState(STEP);
  const { entries, hasMore } = useSessionSelector(({ relations }) => {
    const relation = relations.atPath(name);
    const hidden = relation ? countHidden(relation, shownSaved) : 0;
    return {
      entries: relation?.entries.slice(hidden) ?? [],
      hasMore: hidden > 0 || Boolean(relation?.unloaded),
    };
  });
  /** Replaces the links that are shown. */
  const change = (shown: Entry[]) =>
    withRelation((relation) =>
      picker.write(name, [
        ...relation.entries.slice(0, countHidden(relation, shownSaved)),
        ...shown,
      ]),
    );
  const reorder = useReorder(entries, change);
  const loadMore = () =>
    withRelation((relation, formContext) => {
      setShownSaved(shownSaved + STEP);
      if (countHidden(relation, shownSaved) < 2 * STEP)
        session.relations.saved.loadMore(
          formContext,
          relation.picker,
          relation.itemId,
          LINKS_PAGE_SIZE,
        );
    });

  // A new link is at the end of the list, and the links that Load More adds are at its start.
  const list = useRef<HTMLOListElement>(null);
  const { count } = picker;
  const previous = useRef({ count, shownSaved });
  useEffect(() => {
    if (shownSaved > previous.current.shownSaved) list.current?.scrollTo({ top: 0 });
    else if (count > previous.current.count)
      list.current?.scrollTo({ top: list.current.scrollHeight });
    previous.current = { count, shownSaved };
  }, [count, shownSaved]);

  if (!entries.length && !hasMore) return null;
  const movable = Boolean(field.many) && !disabled;
  return (
    <>
      {hasMore && (
        <div>
          <TextButton type="button" onClick={loadMore}>
            {say('loadMore')}
          </TextButton>
        </div>
      )}
      <List aria-label={label} ref={list}>
        {reorder.shown.map((entry, index) => (
          <Linked
            key={entry.ref}
            $disabled={disabled}
            $movable={movable}
            $grabbed={entry.ref === reorder.grabbed}
            onPointerDown={movable ? reorder.onPointerDown(entry) : undefined}
          >
            {movable && (
              <Handle
                role="button"
                tabIndex={0}
                aria-label={say('drag')}
                aria-describedby={instructions}
                onBlur={reorder.onBlur}
                onKeyDown={reorder.onKeyDown(entry, index)}
                ref={(handle) => {
                  if (entry.ref === reorder.grabbed) handle?.scrollIntoView({ block: 'nearest' });
                }}
              >
                <Drag aria-hidden />
              </Handle>
            )}
            {/* A new tab keeps the form as it is. It needs its opener to inherit the session. */}
            <host.Link
              to={entryPath(field.target ?? '', entry.ref, entry.locale)}
              target="_blank"
              rel="opener"
            >
              {entryLabel(entry)}
            </host.Link>
            <EntryStatus entry={entry} />
            {!disabled && (
              <host.IconButton
                label={t('picker.remove', { entry: entryLabel(entry) })}
                onClick={() => {
                  change(entries.filter(({ ref }) => ref !== entry.ref));
                  onRemoved();
                }}
              >
                <Cross />
              </host.IconButton>
            )}
          </Linked>
        ))}
      </List>
      {movable && (
        <>
          <span id={instructions} hidden>
            {say('instructions')}
          </span>
          <VisuallyHidden aria-live="assertive">{reorder.announcement}</VisuallyHidden>
        </>
      )}
    </>
  );
}
