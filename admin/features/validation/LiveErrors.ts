import type { Data } from '../../../core/model/conditions';
import { valueAt } from '../../../core/model/fields';
import { itemsAt, overlaps, pathOf, rightsPath } from '../../../core/model/components';
import { localize } from '../../../core/text/localize';
import { violationOf } from '../../../core/validation/checks';
import { dueRules } from '../../../core/validation/dueRules';
import { ruleReads } from '../../../core/validation/reads';
import type { FormContext } from '../../form/FormSession';
import { rootModelOf } from '../../lib/typeInfo';

interface Reported {
  message: string;
  /** What the error is about, when it was reported. */
  about: string;
  /** Whether one of the form's own rules fails there too, and so can tell when it is put right. */
  watched: boolean;
}

const patterns = new Map<string, RegExp>();

function matches(pattern: string, text: string) {
  if (!patterns.has(pattern)) patterns.set(pattern, new RegExp(pattern, 'u'));
  return patterns.get(pattern)?.test(text) ?? true;
}

/** The messages under the fields: the declarative rules' as the editor works, and the last save's until put right. */
export class LiveErrors {
  /** Every current message, by path. */
  messages: Record<string, string> = {};
  /** Counts the saves that ended in errors. */
  failedSaves = 0;
  private attempt: unknown;
  private revision?: string;
  private readonly left = new Set<string>();
  private readonly reported = new Map<string, Reported>();

  /** The editor has been in this field and moved on. */
  leave(formContext: FormContext, path: string) {
    for (const { componentPath, model } of formContext.modelUses) {
      for (const item of model.rules.length
        ? itemsAt(formContext.form.values, componentPath)
        : []) {
        const name = Object.keys(model.fields).find((field) => pathOf(item, field) === path);
        if (name) this.left.add(`${item.key}/${name}`);
      }
    }
    formContext.refresh();
  }

  /** Shows what the stored entry already breaks, as if the editor had been in those fields. */
  private showStored({ info, modelUses, viewContext, language, form }: FormContext, entry: Data) {
    const tools = { evalContext: viewContext.evalContext, language, matches };
    for (const due of dueRules(
      info.models,
      rootModelOf(info),
      modelUses,
      entry,
      viewContext,
      form.published,
    )) {
      const { rule, field, item, model, componentPath } = due;
      // A field that the user may not read looks empty here.
      const readable = ruleReads(model, rule).every(
        ([name = '']) =>
          !model.fields[name]?.hidden?.includes('edit') &&
          info.rights.read.some((path) => overlaps(path, rightsPath(componentPath, name))),
      );
      if (readable && rule.check.kind !== 'use' && violationOf(rule.check, field, item.data, tools))
        this.left.add(`${item.key}/${field?.name}`);
    }
  }

  private faults({ info, modelUses, viewContext, language, t, form }: FormContext, entry: Data) {
    const tools = { evalContext: viewContext.evalContext, language, matches };
    const due =
      form.view === 'details'
        ? []
        : dueRules(info.models, rootModelOf(info), modelUses, entry, viewContext, true);
    return due.flatMap(({ rule, field, item, model }) => {
      const { check } = rule;
      if (check.kind === 'use' || !field) return [];
      const involved =
        check.kind === 'assert' || check.kind === 'min' || check.kind === 'max'
          ? ruleReads(model, { ...rule, when: undefined }).map(([name]) => name)
          : [field.name];
      const path = pathOf(item, field.name);
      const left = [field.name, ...involved].some((name) => this.left.has(`${item.key}/${name}`));
      // A rule that nobody waits for is not run, so that typing stays quick.
      const failure =
        left || path in form.errors || this.reported.has(path)
          ? violationOf(check, field, item.data, tools)
          : undefined;
      return failure
        ? [
            {
              path,
              left,
              message: localize(rule.message, language) ?? t(failure.id, failure.values),
            },
          ]
        : [];
    });
  }

  review(formContext: FormContext, entry: Data, ready: boolean) {
    const { form } = formContext;
    if (!ready) return;
    const opened = this.revision !== form.revision;
    if (opened) {
      this.revision = form.revision;
      this.left.clear();
      this.reported.clear();
    }
    if (form.view === 'edit' && (opened || !form.modified)) this.showStored(formContext, entry);
    const faults = this.faults(formContext, entry);
    const faultAt = (path: string) => faults.find((fault) => fault.path === path);
    // A wrong pair is put right by a change to either of its two fields.
    const about = (path: string) => {
      const steps = path.split('.');
      const picker = rootModelOf(formContext.info).pickers.find(({ componentPath, field }) =>
        itemsAt(entry, componentPath).some((item) => pathOf(item, field) === path),
      );
      const parents = (picker?.parents ?? []).map(({ depth, field }) =>
        valueAt(entry, [...(depth ? steps.slice(0, -1) : []), field]),
      );
      return JSON.stringify([valueAt(entry, steps), parents]);
    };

    if (form.attempt !== this.attempt && Object.keys(form.errors).length) {
      this.reported.clear();
      for (const [path, message] of Object.entries(form.errors))
        this.reported.set(path, { message, about: about(path), watched: Boolean(faultAt(path)) });
      this.failedSaves += 1;
    }
    this.attempt = form.attempt;

    const settled = [...this.reported]
      .filter(([path, error]) => (error.watched ? !faultAt(path) : error.about !== about(path)))
      .map(([path]) => path);
    for (const path of settled) this.reported.delete(path);
    if (settled.some((path) => path in form.errors)) form.dropErrors(settled);

    this.messages = {};
    for (const { path, left, message } of faults)
      if (left || this.reported.has(path)) this.messages[path] ??= message;
    for (const [path, { message }] of this.reported) this.messages[path] ??= message;
  }
}
