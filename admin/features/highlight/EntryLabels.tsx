import { Flex } from '@strapi/design-system';
import { useSessionSelector } from '../../form/useSession';
import { useApi } from '../../lib/api';
import { useTranslation } from '../../lib/messages';
import { rootModelOf, typeInfo } from '../../lib/typeInfo';
import { Labels } from './Labels';

/** The saved entry's labels, beside its form. */
export function EntryLabels() {
  const { t } = useTranslation();
  const {
    uid = '',
    rowId,
    revision,
  } = useSessionSelector(({ formContext }) => ({
    uid: formContext?.form.uid,
    rowId: formContext?.form.rowId,
    revision: formContext?.form.revision,
  }));
  const info = typeInfo(uid);
  const model = info && rootModelOf(info);
  const { data } = useApi(
    uid,
    'rows',
    rowId && model?.highlights.length ? { ids: [rowId] } : undefined,
    { version: revision },
  );
  const ids = data?.rows[String(rowId)]?.highlights;
  if (!model || !ids?.length) return null;
  return (
    <Flex
      role="group"
      aria-label={t('highlight.column')}
      gap={1}
      wrap="wrap"
      width="100%"
      paddingTop={1}
      paddingBottom={1}
    >
      <Labels model={model} ids={ids} />
    </Flex>
  );
}
