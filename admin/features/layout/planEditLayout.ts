import type { TypeInfo } from '../../../core/api';
import { type Block, planLayout, type StockField } from '../../../core/layout/planLayout';
import { fieldOf, getOwn, valueType } from '../../../core/model/fields';
import type { Field, Layout, Model } from '../../../core/model/models';
import { rightsPath, modelUsesOf } from '../../../core/model/components';
import { localize } from '../../../core/text/localize';
import type { EditLayoutPlan, Extensions } from '../../host/Host';
import { adminLanguage } from '../../host/hooks';
import { rootModelOf, registerLabel } from '../../lib/typeInfo';
import { widgetFor } from '../../inputs/widgets/registry';

const FLAT: Layout = { style: 'sections', groups: [] };
const FORM_VIEWS = ['create', 'edit', 'details'] as const;

/** Whether Strapi exports the field's input, so that the plugin can draw it with other props. */
export const hasStockInput = (field: Field) =>
  !field.custom &&
  (field.type === 'json' ||
    (Boolean(valueType(field)) && !['richtext', 'uid'].includes(field.type)));

export const isZoneBlock = (model: Model) => (block: Block) =>
  block.some(
    (row) =>
      row.kind === 'fields' &&
      row.fields.some(({ name }) => model.fields[name]?.type === 'dynamiczone'),
  );

const alwaysLocked = ({ readOnly }: Field) =>
  Boolean(readOnly?.includes('create') && readOnly.includes('edit'));

export function hasOwnInput(info: TypeInfo, model: Model, field: Field): boolean {
  if (field.type === 'relation')
    return rootModelOf(info).pickers.some(
      ({ owner, field: name, ownInput }) => ownInput && owner === model.uid && name === field.name,
    );
  const hasWidget = FORM_VIEWS.some((view) => widgetFor(field, view));
  if (!hasStockInput(field))
    return hasWidget && Boolean(widgetFor(field, 'create') && widgetFor(field, 'edit'));
  return hasWidget || Boolean(field.format ?? field.readOnlyWhen ?? field.readOnly?.length);
}

/** Whether a field can only be locked by making its cell inert. */
export const locksByCell = (info: TypeInfo, model: Model, field: Field) =>
  !hasOwnInput(info, model, field) &&
  (!alwaysLocked(field) || ['component', 'dynamiczone'].includes(field.type));

const affectsForm = ({ layouts, rules, fields, pickers }: Model) =>
  Boolean(layouts) ||
  rules.length > 0 ||
  pickers.some(({ ownInput }) => ownInput) ||
  Object.values(fields).some(
    (field) =>
      field.label ??
      field.description ??
      field.placeholder ??
      field.format ??
      field.widgets ??
      field.values ??
      field.hidden ??
      field.readOnly ??
      field.visibleWhen ??
      field.readOnlyWhen,
  );

/** A field that the user may see at every use of the model, in new entries and saved ones if there is such a one. */
function anchorFieldOf(info: TypeInfo, model: Model, view: 'create' | 'edit'): string | undefined {
  const { read, create } = info.rights;
  const uses = modelUsesOf(info.models, rootModelOf(info)).filter((use) => use.model === model);
  const names =
    model.kind === 'component'
      ? Object.keys(model.fields).filter((name) => name !== 'id')
      : [...read, ...create];
  const granted = (paths: string[]) => (name: string) =>
    uses.every(({ componentPath }) => paths.includes(rightsPath(componentPath, name)));
  return (
    names.filter(granted(read)).find(granted(create)) ??
    names.find(granted(view === 'create' ? create : read))
  );
}

export const planEditLayout: Extensions['arrange'] = (info, uid, stock, view, cards) => {
  const model = getOwn(info.models, uid);
  if (!model) return undefined;
  for (const { name, label } of stock.flat()) registerLabel(uid, name, label);
  const involved =
    model.kind === 'component'
      ? affectsForm(model) ||
        rootModelOf(info).pickers.some(({ owner, ownInput }) => ownInput && owner === uid)
      : Object.values(info.models).some(affectsForm);
  if (!involved) return undefined;

  const language = adminLanguage();
  const shown = ({ name }: StockField) =>
    getOwn(model.fields, name) &&
    !FORM_VIEWS.every((each) => model.fields[name]?.hidden?.includes(each));
  const anchorField = anchorFieldOf(info, model, view);
  const layout = (anchorField && model.layouts?.[view]) || FLAT;
  const planned = planLayout(
    model,
    layout,
    stock.map((row) => row.filter(shown)),
  );
  const isZone = isZoneBlock(model);
  const merged = planned.reduce<Block[]>((blocks, block) => {
    const last = blocks.at(-1);
    return last && !cards && !isZone(last) && !isZone(block)
      ? [...blocks.slice(0, -1), [...last, ...block]]
      : [...blocks, block];
  }, []);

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
  const blocks = anchorField
    ? merged
    : merged
        .map((block) => block.filter(({ kind }) => kind === 'fields'))
        .filter((block) => block.length);
  return { info, model, layout, blocks, anchorField, changes };
};
