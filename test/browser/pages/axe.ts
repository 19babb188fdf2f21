import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';

/** axe's findings in the plugin's own elements. */
export async function violations(page, ...selectors) {
  // axe says nothing about a selector that matches no element, as long as another one does.
  for (const selector of selectors) await expect(page.locator(selector).first()).toBeAttached();
  const builder = selectors.reduce(
    (axe, selector) => axe.include(selector),
    new AxeBuilder({ page }).setLegacyMode(),
  );
  return (await builder.analyze()).violations.map(
    ({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join('\n')}`,
  );
}
