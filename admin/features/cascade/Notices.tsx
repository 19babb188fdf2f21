import { TextButton } from '@strapi/design-system';
import styled from 'styled-components';
import type { Entry } from '../../../core/api';
import type { FormContext } from '../../form/FormContext';
import type { Relation } from '../../form/FormRelations';
import type { FormSession } from '../../form/FormSession';
import { misfitValues, pickerLabel } from '../../lib/pickerLabels';
import type { Undo } from './Undo';

/** A line of text under a picker. */
export interface Notice {
  kind: 'cleared' | 'misfit' | 'tooMany' | 'unchecked';
  text: string;
  undo?: Undo;
}

/** A notification has the notices of this many fields, and counts the rest. */
const MOST_IN_NOTIFICATION = 3;

const Lines = styled.span`
  display: flex;
  flex-direction: column;
  align-items: flex-start;
  gap: 4px;
  /* An open relation modal turns off the pointer everywhere else. */
  pointer-events: auto;
`;

function isInSight(element: HTMLElement | null) {
  const box = element?.offsetParent && element.getBoundingClientRect();
  return Boolean(box && box.top >= 0 && box.bottom <= window.innerHeight);
}

/** What one form's pickers have to tell the editor. */
export class Notices {
  /** By the key of their relation. A field can have one of each kind. */
  private readonly byKey = new Map<string, Notice[]>();
  /** The new notices that the editor may not have seen. */
  private fresh: { relation: Relation; notice: Notice }[] = [];

  constructor(
    private readonly session: FormSession,
    private readonly onUndo: (undo: Undo) => void,
  ) {}

  of = (key: string) => this.byKey.get(key) ?? [];

  drop(key: string, ...kinds: Notice['kind'][]) {
    const kept = this.of(key).filter(({ kind }) => kinds.length && !kinds.includes(kind));
    this.byKey.set(key, kept);
  }

  clear() {
    this.byKey.clear();
    this.fresh = [];
  }

  /** Whether a change is still told of, and so can be undone. */
  offers = (undo: Undo) => [...this.byKey.values()].flat().some((notice) => notice.undo === undo);

  add(
    formContext: FormContext,
    relation: Relation,
    { kind, undo }: Omit<Notice, 'text'>,
    entries: Entry[] = [],
    count = entries.length,
  ) {
    const { key, picker } = relation;
    const text = formContext.t(`picker.${kind}`, misfitValues(formContext, picker, entries, count));
    const isRepeated = this.of(key).some((notice) => notice.kind === kind && notice.text === text);
    this.drop(key, kind);
    const notice = { kind, text, undo };
    this.byKey.set(key, [...this.of(key), notice]);
    if (kind !== 'misfit' && !isRepeated) this.fresh.push({ relation, notice });
  }

  /** Repeats in one notification the new notices that are in closed items or off the screen. */
  announce(formContext: FormContext) {
    const { t, notify } = formContext;
    const unseen = this.fresh
      .splice(0)
      .filter(({ relation, notice }) => this.of(relation.key).includes(notice))
      .filter(
        ({ relation: { path } }) =>
          !isInSight(document.getElementById(this.session.elementId(path))),
      );
    if (!unseen.length) return;
    const lines = unseen
      .slice(0, MOST_IN_NOTIFICATION)
      .map(({ relation, notice: { kind, text } }) =>
        kind === 'unchecked'
          ? text
          : t('picker.clearedElsewhere', {
              field: pickerLabel(formContext, relation.picker),
              text,
            }),
      );
    const count = unseen
      .slice(lines.length)
      .filter(({ notice }) => notice.kind === 'cleared').length;
    if (count) lines.push(t('picker.otherFields', { count }));
    const undo = unseen.findLast(({ notice }) => notice.undo)?.notice.undo;
    notify(
      <Lines key="notices">
        {lines.map((line, index) => (
          <span key={index}>{line}</span>
        ))}
        {undo && (
          <TextButton type="button" onClick={() => this.onUndo(undo)}>
            {t('picker.undo')}
          </TextButton>
        )}
      </Lines>,
    );
  }
}
