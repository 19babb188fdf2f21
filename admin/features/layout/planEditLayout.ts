import type { TypeInfo } from '../../../core/api';
import { type Block, planLayout, type StockField } from '../../../core/layout/planLayout';
import { type ModelUse, modelUsesOf, rightsPath } from '../../../core/model/components';
import { fieldOf, getOwn } from '../../../core/model/fields';
import { computedInForm } from '../../../core/model/formFields';
import type { Field, Layout, Model } from '../../../core/model/models';
import { localize } from '../../../core/text/localize';
import type { EditLayoutPlan, Extensions } from '../../host/Extensions';
import { adminLanguage } from '../../host/language';
import { FORM_VIEWS, hasOwnInput } from '../../inputs/widgets/inputKind';
import { registerLabel, rootModelOf } from '../../lib/typeInfo';

/** The twelfths of a row that Strapi gives a number field. */
const NUMBER_SIZE = 4;
const FLAT: Layout = { style: 'sections', groups: [] };
export const isZoneBlock = (model: Model) => (block: Block) =>
  block.some(
    (row) =>
      row.kind === 'fields' &&
      row.fields.some(({ name }) => model.fields[name]?.type === 'dynamiczone'),
  );

const alwaysLocked = ({ readOnly }: Field) =>
  Boolean(readOnly?.includes('create') && readOnly.includes('edit'));

/** Whether a field can only be locked by making its cell inert. */
export const locksByCell = (info: TypeInfo, model: Model, field: Field) =>
  !hasOwnInput(info, model, field) &&
  (!alwaysLocked(field) || ['component', 'dynamiczone'].includes(field.type));

/** Whether a field holds a list of items, of which some have titles. */
export const hasTitles = ({ models }: TypeInfo, { many, target, components }: Field) =>
  Boolean(many) && (components ?? [target]).some((uid = '') => getOwn(models, uid)?.title);

const affectsForm = (info: TypeInfo, model: Model) =>
  Boolean(model.layouts) ||
  model.rules.length > 0 ||
  computedInForm(model).length > 0 ||
  model.pickers.some(({ ownInput }) => ownInput) ||
  Object.values(model.fields).some(
    (field) =>
      (hasTitles(info, field) || undefined) ??
      field.label ??
      field.description ??
      field.placeholder ??
      field.format ??
      FORM_VIEWS.find((view) => field.widgets?.[view]) ??
      field.values ??
      field.hidden ??
      field.readOnly ??
      field.visibleWhen ??
      field.readOnlyWhen,
  );

/**
 * Finds a field that the user may see at every use of the model. One that both new and saved
 * entries show is preferred.
 */
function anchorFieldOf(info: TypeInfo, model: Model, view: 'create' | 'edit'): string | undefined {
  const { read, create } = info.rights;
  const uses = modelUsesOf(info.models, rootModelOf(info)).filter((use) => use.model === model);
  const names =
    model.kind === 'component'
      ? Object.keys(model.fields).filter((name) => name !== 'id')
      : [...read, ...create];
  const granted = (paths: string[]) => {
    const has = ({ componentPath }: ModelUse, name: string) =>
      paths.includes(rightsPath(componentPath, name));
    // A use of which the user sees nothing is not drawn, and needs no anchor.
    const drawn = uses.filter((use) => names.some((name) => has(use, name)));
    return (name: string) => drawn.length > 0 && drawn.every((use) => has(use, name));
  };
  return (
    names.filter(granted(read)).find(granted(create)) ??
    names.find(granted(view === 'create' ? create : read))
  );
}

/** Joins the blocks between dynamic zones, for a host that draws them all in one card. */
function mergeBetweenZones(blocks: Block[], isZone: (block: Block) => boolean): Block[] {
  const merged: Block[] = [];
  for (const block of blocks) {
    const last = merged.at(-1);
    if (last && !isZone(last) && !isZone(block)) last.push(...block);
    else merged.push([...block]);
  }
  return merged;
}

export const planEditLayout: Extensions['planEditLayout'] = (info, uid, stock, view, cards) => {
  const model = getOwn(info.models, uid);
  if (!model) return undefined;
  for (const { name, label } of stock.flat()) registerLabel(uid, name, label);
  const isAffected =
    model.kind === 'component'
      ? affectsForm(info, model) ||
        rootModelOf(info).pickers.some(({ owner, ownInput }) => ownInput && owner === uid)
      : Object.values(info.models).some((each) => affectsForm(info, each));
  if (!isAffected) return undefined;

  const language = adminLanguage();
  const shown = ({ name }: StockField) =>
    getOwn(model.fields, name) &&
    !FORM_VIEWS.every((each) => model.fields[name]?.hidden?.includes(each));
  const anchorField = anchorFieldOf(info, model, view);
  const layout = (anchorField && model.layouts?.[view]) || FLAT;
  const computed = (anchorField ? computedInForm(model) : []).map(({ name }) => ({
    name,
    size: NUMBER_SIZE,
  }));
  const planned = planLayout(model, layout, [...stock.map((row) => row.filter(shown)), computed]);
  const merged = cards ? planned : mergeBetweenZones(planned, isZoneBlock(model));

  const changes: EditLayoutPlan['changes'] = (name) => {
    const field = fieldOf(model, name);
    return {
      label: localize(field.label, language),
      description: localize(field.description, language),
      placeholder: localize(field.placeholder, language),
      locked: alwaysLocked(field),
      ownInput: hasOwnInput(info, model, field),
    };
  };
  // Without an anchor field, Strapi would not draw the plugin's rows, so only the fields' rows
  // stay.
  const blocks = anchorField
    ? merged
    : merged
        .map((block) => block.filter(({ kind }) => kind === 'fields'))
        .filter((block) => block.length);
  return { info, model, layout, blocks, anchorField, changes };
};
