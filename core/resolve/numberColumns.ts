import Big from 'big.js';
import { toBig } from '../conditions/canonical';
import { getOwn, isData, listOf } from '../model/fields';
import type { Field, Model, Widget } from '../model/models';
import { columnLimits, type DecimalDigits, type NumberField } from '../model/numberColumns';
import { formatOf, scaleOf } from '../text/formatOf';
import type { RawSchema } from './ModelSource';
import { AnnotationError, type Place } from './problems';

/** What is known of the app's database. */
export interface Storage {
  schemas: RawSchema[];
  /** Whether a `decimal` keeps all its digits, as it does on SQLite. */
  keepsDigits: boolean;
}

const STOCK_DECIMAL: DecimalDigits = { precision: 10, scale: 2 };

/** Strapi lets an attribute's `columnType` replace its column, and its `column` change that. */
function digitsOf(attribute: unknown): DecimalDigits | undefined {
  const { columnType, column } = isData(attribute) ? attribute : {};
  if (!columnType && !column) return STOCK_DECIMAL;
  const { type, args } = {
    ...(isData(columnType) ? columnType : { type: 'decimal', args: [10, 2] }),
    ...(isData(column) && column),
  };
  // These defaults are Knex's.
  const [precision = 8, scale = 2] = listOf(args);
  return type === 'decimal' && typeof precision === 'number' && typeof scale === 'number'
    ? { precision: Math.max(precision, scale), scale }
    : undefined;
}

/** Gives the field with the digits that its column has on PostgreSQL and MariaDB. */
export function withDigits(storage: Storage | undefined, model: Model, field: Field): NumberField {
  if (field.type !== 'decimal') return field;
  const attributes = storage?.schemas.find(({ uid }) => uid === model.uid)?.attributes ?? {};
  return { ...field, digits: digitsOf(getOwn(attributes, field.name)) };
}

const placesOf = (value: unknown) => toBig(value)?.toFixed().split('.')[1]?.length ?? 0;

/** The finest value that a widget invites an editor to enter, as it is stored. */
function finestValue(field: Field, { name, params }: Widget): unknown {
  if (name === 'slider')
    return placesOf(params.min) > placesOf(params.step) ? params.min : params.step;
  if (name !== 'currency' && name !== 'percent') return undefined;
  // An amount or a percentage in an integer is whole on purpose.
  const shown = field.type.endsWith('integer')
    ? 0
    : (new Intl.NumberFormat('en', formatOf(field) as Intl.NumberFormatOptions).resolvedOptions()
        .maximumFractionDigits ?? 0);
  return new Big(`1e-${shown + scaleOf({ name, params })}`);
}

function warnIfTooFine(field: NumberField, values: unknown[], what: string, place: Place) {
  const places = columnLimits(field)?.places ?? Infinity;
  const value = values.find((each) => placesOf(each) > places);
  if (value === undefined) return;
  const holds = field.digits
    ? `this decimal field holds ${places} decimal places on PostgreSQL and MariaDB`
    : 'this field holds whole numbers';
  place
    .as('warning')
    .report(
      new AnnotationError(
        `${what} values such as ${toBig(value)?.toFixed()}, but ${holds}. Make it a float field.`,
      ),
    );
}

/** Warns of an input whose values the column cannot hold. */
export function warnOfFineWidgets(field: NumberField, place: Place) {
  for (const widget of [field.widgets?.create, field.widgets?.edit].flatMap(listOf))
    warnIfTooFine(field, [finestValue(field, widget)], `The widget "${widget.name}" gives`, place);
}

/** Warns of a listed value that the column cannot hold. */
export function warnOfFineValues(field: NumberField, place: Place) {
  const values = field.values?.items.map(({ value }) => value) ?? [];
  warnIfTooFine(field, values, 'The list has', place);
}
