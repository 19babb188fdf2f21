import type { ReactNode } from 'react';
import type { TypeInfo } from '../../core/api';
import type { ModelUse } from '../../core/model/components';
import type { ViewContext } from '../../core/validation/visibility';
import type { FormState } from '../host/FormState';
import type { Translate } from '../lib/messages';

/** What the features see of an annotated form at one moment. */
export interface FormContext {
  info: TypeInfo;
  form: FormState;
  modelUses: ModelUse[];
  viewContext: ViewContext;
  t: Translate;
  language: string;
  notify(message: ReactNode): void;
  /** Makes every feature look at the form again, after some of the plugin's own state changed. */
  refresh(): void;
}

/** The version of the entry that a request is about. */
export const localeAndStatus = ({ form: { locale, status } }: FormContext) => ({ locale, status });
