import type { ValueType } from '../model/conditions';
import { getOwn, valueType } from '../model/fields';
import type { Field, Model, Widget } from '../model/models';
import { type Format, type View, VIEWS } from '../schema/basics';
import { resolveCondition } from './condition';
import { resolveDisplay } from './display';
import type { ResolveContext, ModelSource } from './ModelSource';
import { type Storage, warnOfFineValues, warnOfFineWidgets, withDigits } from './numberColumns';
import { AnnotationError } from './problems';
import { resolveValues } from './valueLists';
import { resolveWidgets } from './widgets';

const AFFIXES = ['prefix', 'suffix', 'empty'];
const DATE_OPTIONS =
  /^(date|time|hour|day|weekday|era|year|month|minute|second|fractional|calendar)/;

const views = (input: boolean | View[] | undefined) =>
  input === true ? VIEWS : input || undefined;

export function checkFormat(format: Format, type: ValueType | undefined) {
  const dated = type === 'date' || type === 'datetime' || type === 'time';
  for (const key of Object.keys(format)) {
    if (AFFIXES.includes(key) || key === 'numberingSystem') continue;
    if (DATE_OPTIONS.test(key) ? !dated : type !== 'number') {
      throw new AnnotationError(
        `"${key}" does not apply to this type of field, only to ${DATE_OPTIONS.test(key) ? 'dates and times' : 'numbers'}. Remove it.`,
        [key],
      );
    }
  }
  for (const key of ['currency', 'unit'] as const) {
    if (format.style === key && format[key] === undefined)
      throw new AnnotationError(
        `Intl refuses these options without a "${key}". Add one, such as "${key}": "${key === 'unit' ? 'kilogram' : 'USD'}".`,
      );
  }
  if (format.currency !== undefined && !/^[a-z]{3}$/i.test(format.currency))
    throw new AnnotationError('Expected a code such as "USD". A sign can go in "prefix".', [
      'currency',
    ]);
  try {
    if (dated) new Intl.DateTimeFormat('en', format);
    else new Intl.NumberFormat('en', format as Intl.NumberFormatOptions);
  } catch (error) {
    throw new AnnotationError(
      `Intl refuses these options: ${(error as Error).message.replace(/\.?$/, '.')}${format.unit ? ' Spell a unit out, as in "kilogram", or write it as a "suffix".' : ''}`,
    );
  }
}

/** The cell that a to-many relation gets by itself if its target has a label. No annotation names it. */
const LINKS_MENU: Widget = { name: 'menu', params: {} };

const listsLabels = ({ modelSources }: ResolveContext, { kind }: Model, field: Field) =>
  kind === 'collectionType' &&
  field.type === 'relation' &&
  field.many &&
  !field.system &&
  getOwn(modelSources, field.target ?? '')?.annotations.get('display')?.label;

function checkAudit(model: Model, field: Field, stamp: 'user' | 'time') {
  if (model.kind === 'component')
    throw new AnnotationError('Only the fields of a content type can be stamped.');
  const type = valueType(field);
  if (stamp === 'time' && type !== 'date' && type !== 'datetime')
    throw new AnnotationError('A time stamp needs a date or datetime field.');
  const takesUser =
    ['string', 'text', 'email'].includes(field.type) ||
    (field.target === 'admin::user' && !field.many);
  if (stamp === 'user' && !takesUser)
    throw new AnnotationError(
      'A user stamp needs a text field or a to-one relation to admin::user.',
    );
}

export function resolvePresentation(
  context: ResolveContext & { storage?: Storage },
  { model, annotations, fields }: ModelSource,
) {
  const { models, modelSources, storage } = context;
  model.hidden = annotations.get('hidden') ?? false;
  annotations.resolve('display', (input, place) => resolveDisplay(models, model, input, place));
  for (const { field, annotations } of fields) {
    const condition = (value: unknown) => resolveCondition(models, model, value);
    field.label = annotations.get('label');
    field.description = annotations.get('description');
    field.placeholder = annotations.get('placeholder');
    field.format = annotations.resolve('format', (format, place) => {
      checkFormat(format, valueType(field));
      for (const key of ['currency', 'unit'] as const) {
        // Intl ignores these without their style. The currency widget reads the first by itself.
        if (format[key] && !format.style && !annotations.written('widget'))
          place
            .at(key)
            .as('warning')
            .report(new AnnotationError(`This has no effect until you add "style": "${key}".`));
      }
      return format;
    });
    // The warnings hold for SQLite too, because most apps only develop on it.
    const column = withDigits(storage, model, field);
    if (!storage?.keepsDigits) Object.assign(field, column);
    field.values = annotations.resolve('values', (input, place) => {
      const allowOther = annotations.get('allowOther');
      const values = resolveValues(context, model, field, input, place, allowOther);
      warnOfFineValues({ ...column, values }, place);
      return values;
    });
    if (!annotations.written('values'))
      annotations.resolve('allowOther', (_, place) =>
        place
          .as('warning')
          .report(
            new AnnotationError('This has no effect without "values". Add a list, or remove it.'),
          ),
      );
    field.widgets = annotations.resolve('widget', (input, place) => {
      const widgets = resolveWidgets(field, input, place, {
        values: !field.values && Boolean(annotations.written('values')),
        format: !field.format && Boolean(annotations.written('format')),
      });
      warnOfFineWidgets({ ...column, widgets }, place);
      return widgets;
    });
    if (listsLabels(context, model, field))
      field.widgets = { ...field.widgets, list: field.widgets?.list ?? LINKS_MENU };
    field.audit = annotations.resolve('audit', ({ stamp, overwrite = false }) => {
      checkAudit(model, field, stamp);
      return { stamp, overwrite };
    });
    field.readOnly = views(annotations.get('readOnly') ?? Boolean(field.audit));
    field.readOnlyWhen = annotations.resolve('readOnlyWhen', condition);
    const visibleWhen = annotations.resolve('visibleWhen', condition);
    if (visibleWhen) field.visibleWhen = { create: visibleWhen, edit: visibleWhen };

    const pointsAway = field.type === 'relation' && field.target !== model.uid;
    const hiding = pointsAway
      ? getOwn(modelSources, field.target ?? '')?.annotations.get('hideRelations')
      : undefined;
    field.hidden = views(annotations.get('hidden') ?? hiding?.[field.many ? 'toMany' : 'toOne']);
  }
}
