import { Flex, TextButton, Typography } from '@strapi/design-system';
import { useTranslation } from '../lib/messages';

/** Says that a request failed, and offers to send it again. */
export function RequestError({ message, retry }: { message: string; retry(): void }) {
  const { t } = useTranslation();
  return (
    <Flex gap={2} role="alert" wrap="wrap">
      <Typography variant="pi" textColor="danger600">
        {message}
      </Typography>
      <TextButton type="button" onClick={retry}>
        {t('retry')}
      </TextButton>
    </Flex>
  );
}
